// The plots and the player of one sweep point. RunReport.java gives the data.
'use strict';

(function () {
  const run = DATA.run;
  const root = document.getElementById('run');
  const labels = {t: 'time t', gamma: 'strain γ', omega: 'frequency ω', ...run.columns};
  const controls = add(root, 'div', {className: 'controls'});
  const point = labelled(controls, 'Sweep point', 'select', {id: 'point', onchange: load});
  const against = labelled(controls, 'Against', 'select', {id: 'against', onchange: show});
  const singles = labelled(controls, 'Single replicates', 'select', {id: 'singles', onchange: show});
  const axes = run.spectrum ? ['omega'] : ['t', 'gamma'];
  fill(point, run.points.map((text, k) => `${k}: ${text}`));
  fill(against, axes.map(axis => labels[axis]));
  point.parentNode.hidden = run.points.length < 2;

  const layout = add(root, 'div', {className: 'run'});
  const player = new Player(add(layout, 'div', {className: 'player'}), run.scales, mark);
  const grid = add(layout, 'div', {className: 'panels'});
  // A null x stands for the axis that is chosen.
  const views = Object.keys(run.columns).map(y => ({x: null, y})).concat(run.spectrum ? [] : [{x: 'Q', y: 'sigma'}]);
  const elements = views.map(() => add(grid, 'div', {className: 'panel'}));
  views.forEach((view, k) => {
    view.plot = new Plot(elements[k]);
    view.plot.chart.getZr().on('click', event => {
      const pixel = [event.offsetX, event.offsetY];
      if (!view.x && view.plot.chart.containPixel('grid', pixel)) {
        player.seek(axes[against.value], view.plot.chart.convertFromPixel('grid', pixel)[0]);
      }
    });
  });
  let data;

  function load() {
    data = JSON.parse(document.getElementById('point-' + point.value).textContent);
    const chosen = Math.max(0, singles.selectedIndex);
    fill(singles, ['none', 'all', ...data.replicates.map(one => 'replicate ' + one.replicate)]);
    singles.selectedIndex = Math.min(chosen, singles.length - 1);
    show();
    player.load(data.films);
  }

  function show() {
    const chosen = singles.selectedIndex;
    const shown = data.replicates.filter((one, k) => chosen === 1 || chosen === k + 2);
    views.forEach((view, k) => {
      const x = view.x || axes[against.value];
      const points = (source, errors) => source[x]
        .map((value, i) => [value, source[view.y][i], (errors && errors[i]) || 0])
        .filter(p => p[1] !== null && (!run.spectrum || p[1] > 0));
      view.plot.show({
        title: `${labels[view.y]} against ${labels[x]}`, xLabel: labels[x], yLabel: labels[view.y], log: run.spectrum,
        series: [
          {name: 'mean', style: 'line', colour: k, points: points(data.mean, data.sem[view.y])},
          ...shown.map(one => ({name: 'replicate ' + one.replicate, style: 'line', thin: true, colour: -1, points: points(one)}))
        ]
      });
    });
    if (player.current()) mark(player.current());
  }

  function mark(frame) {
    if (run.spectrum) return;
    views.filter(view => !view.x).forEach(view => view.plot.chart.setOption({series: [{
      markLine: {silent: true, symbol: 'none', label: {show: false}, lineStyle: {color: '#555'}, precision: 12, data: [{xAxis: frame[axes[against.value]]}]}
    }]}));
  }

  load();
})();
