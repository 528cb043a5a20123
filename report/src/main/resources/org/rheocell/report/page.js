// Makes panels live: values on hover, zoom, and downloads.
'use strict';

const DATA = JSON.parse(document.getElementById('data').textContent);

function download(name, type, text) {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([text], {type}));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 10000);
}

function panelToCsv(panel) {
  const quoted = text => '"' + text.replace(/^[=+@]/, "'$&").replace(/"/g, '""') + '"';
  const rows = panel.series.flatMap(series => series.points.map(p => [quoted(series.name), ...p].join(',')));
  return [['series', panel.xLabel, panel.yLabel, 'error'].map(quoted).join(','), ...rows, ''].join('\n');
}

/** A chart in the element given, with its buttons. */
class Plot {
  constructor(element) {
    const canvas = element.appendChild(document.createElement('div'));
    canvas.className = 'chart';
    const tools = element.appendChild(document.createElement('div'));
    tools.className = 'tools';
    const button = (label, action) => {
      const added = tools.appendChild(document.createElement('button'));
      added.textContent = label;
      added.onclick = action;
    };
    const fileName = () => this.panel.title.replace(/[^\p{L}\d]+/gu, '-').replace(/^-|-$/g, '') || 'plot';
    button('Reset zoom', () => this.show(this.panel));
    button('SVG', () => download(fileName() + '.svg', 'image/svg+xml', panelToSvg(JSON.stringify(this.panel), 640, 460)));
    button('CSV', () => download(fileName() + '.csv', 'text/csv', panelToCsv(this.panel)));
    this.chart = echarts.init(canvas, null, {renderer: 'svg'});
    new ResizeObserver(() => this.chart.resize()).observe(canvas);
  }

  show(panel) {
    this.panel = panel;
    const line = item => item.seriesName + '  ' + shortNumber(item.value[1]) + (item.value[2] ? ' ± ' + shortNumber(item.value[2]) : '');
    this.chart.setOption({
      ...panelOption(panel, this.chart.getWidth()),
      tooltip: {
        trigger: 'axis', confine: true, transitionDuration: 0,
        formatter: items => [panel.xLabel + ' = ' + shortNumber(items[0].value[0]), ...items.slice(0, 12).map(line)]
          .map(echarts.format.encodeHTML).join('<br>')
      },
      // Dragging a box zooms. The toolbox is only there to provide that.
      toolbox: {itemSize: 0, showTitle: false, feature: {dataZoom: {filterMode: 'none'}}}
    }, true);
    if (!matchMedia('(pointer: coarse)').matches) {
      this.chart.dispatchAction({type: 'takeGlobalCursor', key: 'dataZoomSelect', dataZoomSelectActive: true});
    }
  }

  /** Tells of each click within the axes, by its x and y. */
  onPick(listener) {
    this.chart.getZr().on('click', event => {
      const pixel = [event.offsetX, event.offsetY];
      if (this.chart.containPixel('grid', pixel)) listener(...this.chart.convertFromPixel('grid', pixel));
    });
  }

  /** Draws the guide line at a value of x, or none. */
  mark(x) {
    const data = x === undefined ? [] : [{xAxis: x}];
    this.chart.setOption({series: [{markLine: {silent: true, symbol: 'none', label: {show: false}, lineStyle: {color: '#555'}, precision: 12, data}}]});
  }
}

document.querySelectorAll('[data-panel]').forEach((element, k) => {
  setTimeout(() => new Plot(element).show(DATA.panels[element.dataset.panel]), k);
});
