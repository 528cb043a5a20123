// Draws a panel (see Panel.java) with ECharts. Browsers and Rhino both run it and the chart-*.js files, so they are ES5.
//
// A point is [x, y, error of y], and may go on with its time and the error of x. Pages may also give a panel a `subtitle`
// and a `zoom`, and a series the legend's `entry` that it belongs to, if that is not its name.

function changed(object, name, value) {
  var copy = {};
  Object.keys(object).forEach(function (key) { copy[key] = object[key]; });
  copy[name] = value;
  return copy;
}

// Sets the markers of a category side by side, so that their bars do not hide each other. Rounding x gives the category back.
function dodge(panel) {
  if (!hasCategories(panel)) return panel;
  var names = panel.series.filter(function (series) { return !isLine(series); }).map(entryOf).filter(isFirst);
  var step = Math.min(0.1, 0.7 / names.length);
  return changed(panel, 'series', panel.series.map(function (series) {
    var shift = isLine(series) ? 0 : step * (names.indexOf(entryOf(series)) - (names.length - 1) / 2);
    return changed(series, 'points', series.points.map(function (p) { return [Math.round(p[0]) + shift].concat(p.slice(1)); }));
  }));
}

function headingOf(panel, width) {
  var title = wrap(panel.title, 13, width - 12);
  var subtitle = wrap(panel.subtitle || '', 11, width - 12);
  return {title: title.join('\n'), subtitle: subtitle.join('\n'), height: 10 + LINE_HEIGHT * (title.length + subtitle.length)};
}

// The option, and the box of its axes in pixels. Room for a legend is left under the heading.
function layOut(panel, width, height, legendHeight) {
  var heading = headingOf(panel, width);
  var ranges = [axisRange(panel, 0), axisRange(panel, 1)];
  var box = {left: 68, right: width - 22, top: heading.height + legendHeight + 10};
  var xTicks = hasCategories(panel) ? categoryTicks(panel.categories, ranges[0], box.right - box.left)
    : isLog(panel, 0) ? logTicks(ranges[0], box.right - box.left, function (a, b) { return textWidth(a + b, 12) / 2 + 12; })
    : null;
  var depth = (xTicks || []).reduce(function (most, tick) { return Math.max(most, tick.depth || 0); }, LINE_HEIGHT);
  box.bottom = height - 33 - depth;
  var yTicks = isLog(panel, 1) ? logTicks(ranges[1], box.bottom - box.top, function () { return 22; }) : null;
  var withErrors = panel.series.filter(function (series) {
    return series.style !== 'cloud' && drawablePoints(panel, series).some(function (p) { return p[2] > 0; });
  });
  // Many bands would add up to hide their lines.
  var bandOpacity = Math.min(0.22, 0.9 / withErrors.filter(isLine).length);
  return {box: box, option: {
    animation: false, backgroundColor: '#fff', textStyle: {fontFamily: 'sans-serif'},
    title: {
      text: heading.title, subtext: heading.subtitle, left: 6, top: 4, padding: 2, itemGap: 1,
      textStyle: {fontSize: 13, lineHeight: LINE_HEIGHT}, subtextStyle: {fontSize: 11, lineHeight: LINE_HEIGHT, color: '#444'}
    },
    grid: {left: box.left, right: width - box.right, top: box.top, bottom: height - box.bottom},
    xAxis: axisOption(panel.xLabel, 13 + depth, ranges[0], xTicks),
    yAxis: axisOption(panel.yLabel, 50, ranges[1], yTicks),
    graphic: tickShapes(xTicks || [], 0, ranges[0], box).concat(tickShapes(yTicks || [], 1, ranges[1], box)),
    series: panel.series.map(function (series) { return seriesOption(panel, series); })
      .concat(withErrors.map(function (series) { return errorOption(panel, series, bandOpacity); }))
  }};
}

// Without a height, the figure is as tall as its heading and legend make it.
function panelToSvg(json, width, height) {
  var panel = dodge(JSON.parse(json));
  var legend = legendSvg(panel, width - 24);
  var top = headingOf(panel, width).height;
  height = height || Math.round(top + legend.height + 0.65 * width);
  var option = layOut(panel, width, height, legend.height).option;
  // This version of ECharts does not escape text when it draws without a browser.
  option.title.text = escapeXml(option.title.text);
  option.title.subtext = escapeXml(option.title.subtext);
  [option.xAxis, option.yAxis].forEach(function (axis) { axis.name = escapeXml(axis.name); });
  option.graphic.forEach(function (shape) {
    if (shape.type === 'text') shape.style.text = escapeXml(shape.style.text);
  });
  var chart = echarts.init(null, null, {renderer: 'svg', ssr: true, width: width, height: height});
  chart.setOption(option);
  var svg = chart.renderToSVGString();
  chart.dispose();
  var start = svg.indexOf('>') + 1;
  return svg.slice(0, start) + '\n<title>' + escapeXml(nameOf(panel)) + '</title>' + svg.slice(start, svg.lastIndexOf('</svg>'))
    + '<g class="legend" transform="translate(12 ' + top + ')" font-family="sans-serif" font-size="11" fill="' + INK + '">\n'
    + legend.svg + '</g>\n</svg>';
}

function nameOf(panel) {
  return panel.subtitle ? panel.title + ', ' + panel.subtitle : panel.title;
}
