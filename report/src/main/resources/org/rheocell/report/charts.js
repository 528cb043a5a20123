// Draws a panel (see Panel.java) with ECharts. Browsers and Rhino both run it, so it is ES5.
//
// A point is [x, y, error of y], and may go on with its time and the error of x. Pages may also give a panel a `subtitle`
// and a `zoom`, and a series the legend's `entry` that it belongs to, if that is not its name.
//
// This ECharts takes no list of ticks, and puts those of a logarithmic axis at whole decades only. So all its axes are
// linear here: it is given logarithms ("drawn" units, as a zoom has too), and the ticks of those and of categories are ours.

// Okabe and Ito's palette, which survives colour blindness, and ten more.
var PALETTE = ['#0072B2', '#D55E00', '#009E73', '#CC79A7', '#E69F00', '#56B4E9', '#7B3294', '#8C6D31',
  '#1B2A7A', '#B2001E', '#6FB000', '#F0189C', '#757575', '#00B8B0', '#9C86F0', '#14532D'];

// Colour alone tells no more curves apart than these. The others also get a marker and a dash of their own.
var PLAIN_COLOURS = 8;
var CIRCLE = 'M-4 0A4 4 0 1 0 4 0A4 4 0 1 0 -4 0Z';
var MARKERS = ['M-4 -4H4V4H-4Z', 'M0 -4L4 4H-4Z', 'M0 -4L4 0L0 4L-4 0Z', 'M0 4L4 -4H-4Z'];
var DASHES = {line: null, dashed: [7, 4], dotted: [2, 2]};
var DASH_DOT = [10, 2, 2, 2];

var INK = '#222222';
var LINE_HEIGHT = 15;

// A generous width of a letter, in units of the font's size, since an SVG file's font is its viewer's.
var LETTER = 0.58;

// Text

function numberText(value, digits) {
  var rounded = Number(value.toPrecision(digits));
  var size = Math.abs(rounded);
  return size !== 0 && (size < 1e-3 || size >= 1e6) ? rounded.toExponential() : String(rounded);
}

function shortNumber(value) {
  return numberText(value, 5);
}

// Ticks are round, but may need many digits in a zoom.
function tickText(value) {
  return numberText(value, 10);
}

function escapeXml(text) {
  return text.replace(/&/g, '&amp;').replace(/</g, '&lt;').replace(/>/g, '&gt;').replace(/[\x00-\x08\x0B-\x1F]/g, '?');
}

function textWidth(text, size) {
  return LETTER * size * text.length;
}

// Breaks between the items of a list if that fills half a line, or else at a space, or else within a word.
function wrap(text, size, width) {
  var most = Math.max(1, Math.floor(width / (LETTER * size)));
  var lines = [];
  while (text.length > most) {
    var item = Math.max(text.lastIndexOf(', ', most - 1), text.lastIndexOf('; ', most - 1)) + 1;
    var space = item > most / 2 ? item : text.lastIndexOf(' ', most);
    lines.push(text.slice(0, space > 0 ? space : most));
    text = text.slice(space > 0 ? space + 1 : most);
  }
  return text ? lines.concat(text) : lines;
}

// Names such as paths differ at either end, so the middle goes.
function abridge(text, most) {
  var head = Math.floor((most - 1) / 2);
  return text.length <= most ? text : text.slice(0, head) + '…' + text.slice(text.length - (most - 1 - head));
}

// Axes

function isLog(panel, axis) {
  return Boolean(panel.log || (axis === 0 && panel.logX));
}

function hasCategories(panel) {
  return Boolean(panel.categories && panel.categories.length);
}

function categoryAt(panel, x) {
  return panel.categories[Math.round(x)] || String(Math.round(x));
}

function toDrawn(panel, axis, value) {
  return isLog(panel, axis) ? Math.log(value) / Math.LN10 : value;
}

function fromDrawn(panel, axis, value) {
  return isLog(panel, axis) ? Math.pow(10, value) : value;
}

function drawablePoints(panel, series) {
  return series.points.filter(function (p) {
    return isFinite(toDrawn(panel, 0, p[0])) && isFinite(toDrawn(panel, 1, p[1]));
  });
}

// The ends of a point's error, in drawn units. On a logarithmic axis the lower is at least a share of the value.
function errorRange(panel, axis, p, leastShare) {
  var error = p[axis === 0 ? 4 : 2] || 0;
  var low = isLog(panel, axis) ? Math.max(p[axis] - error, leastShare * p[axis]) : p[axis] - error;
  return [toDrawn(panel, axis, low), toDrawn(panel, axis, p[axis] + error)];
}

function dataRange(panel, axis, seriesList) {
  var range = [Infinity, -Infinity];
  seriesList.forEach(function (series) {
    drawablePoints(panel, series).forEach(function (p) {
      var own = errorRange(panel, axis, p, 1 / 3);
      range = [Math.min(range[0], own[0]), Math.max(range[1], own[1])];
    });
  });
  return range;
}

// Null leaves the ends to ECharts.
function axisRange(panel, axis) {
  if (panel.zoom && panel.zoom[axis]) return panel.zoom[axis];
  if (axis === 0 && hasCategories(panel)) return [-0.5, panel.categories.length - 0.5];
  if (!isLog(panel, axis)) return null;
  var range = dataRange(panel, axis, panel.series);
  if (range[0] > range[1]) return [0, 1];
  var margin = range[1] - range[0] > 1e-6 ? 0.05 * (range[1] - range[0]) : 0.2;
  return [range[0] - margin, range[1] + margin];
}

// The most round values whose labels fit on a logarithmic axis of so many pixels, and unlabelled ticks between them.
function logTicks(range, pixels, room) {
  var span = range[1] - range[0];
  var tick = function (value) { return {at: Math.log(value) / Math.LN10, text: tickText(value)}; };
  var inRange = function (one) { return one.at >= range[0] - 1e-9 && one.at <= range[1] + 1e-9; };
  var inDecades = function (factors, stride) {
    var ticks = [];
    for (var power = stride * Math.floor(range[0] / stride); power <= range[1]; power += stride) {
      for (var k = 0; k < factors.length; k++) ticks.push(tick(factors[k] * Math.pow(10, power)));
    }
    return ticks.filter(inRange);
  };
  var choices = [1, 2, 3, 5, 10, 20, 100].map(function (stride) { return inDecades([1], stride); })
    .concat([inDecades([1, 3], 1), inDecades([1, 2, 5], 1)]);
  if (span < 1.2) choices.push(inDecades([1, 2, 3, 5, 7], 1));
  if (span < 0.8) {
    var low = Math.pow(10, range[0]);
    var high = Math.pow(10, range[1]);
    var unit = Math.pow(10, Math.floor(Math.log(high - low) / Math.LN10));
    [1, 0.5, 0.2, 0.1].forEach(function (share) {
      var ticks = [];
      for (var k = Math.ceil(low / (share * unit)); k * share * unit <= high; k++) ticks.push(tick(k * share * unit));
      choices.push(ticks);
    });
  }
  var labelled = choices.reduce(function (best, ticks) {
    var fits = ticks.every(function (one, k) {
      return k === 0 || (one.at - ticks[k - 1].at) * pixels / span >= room(one.text, ticks[k - 1].text);
    });
    return fits && ticks.length > best.length ? ticks : best;
  }, []);
  var minor = pixels / span > 40 ? inDecades([1, 2, 3, 4, 5, 6, 7, 8, 9], 1) : inDecades([1], 1);
  return labelled.concat(minor.map(function (one) { return {at: one.at}; }));
}

// Names lie flat if they fit so. Otherwise they stand upright, and are thinned if even that is too tight.
function categoryTicks(names, range, pixels) {
  var slot = pixels / (range[1] - range[0]);
  var shown = names.map(function (name, k) { return {at: k, text: name}; })
    .filter(function (one) { return one.at >= range[0] && one.at <= range[1]; });
  var flat = shown.every(function (one) {
    var lines = wrap(one.text, 12, slot - 6);
    return lines.length <= 3 && (slot > 100 || lines.join(' ') === one.text);
  });
  return shown.filter(function (one) { return flat || one.at % Math.ceil(13 / slot) === 0; }).map(function (one) {
    var lines = flat ? wrap(one.text, 12, slot - 6) : [abridge(one.text, 16)];
    return {at: one.at, text: lines.join('\n'), upright: !flat, depth: flat ? LINE_HEIGHT * lines.length : textWidth(lines[0], 12)};
  });
}

function tickShapes(ticks, axis, range, box) {
  var shapes = [];
  var line = function (x1, y1, x2, y2, stroke) {
    shapes.push({type: 'line', silent: true, z: -1, shape: {x1: x1, y1: y1, x2: x2, y2: y2}, style: {stroke: stroke}});
  };
  ticks.forEach(function (tick) {
    var share = (tick.at - range[0]) / (range[1] - range[0]);
    var x = axis === 0 ? box.left + share * (box.right - box.left) : box.left;
    var y = axis === 0 ? box.bottom : box.bottom - share * (box.bottom - box.top);
    var length = tick.text ? 5 : 3;
    line(x, y, x - axis * length, y + (1 - axis) * length, '#6E7079');
    if (!tick.text) return;
    line(x, y, axis === 0 ? x : box.right, axis === 0 ? box.top : y, '#eee');
    var endsAtTick = axis === 1 || tick.upright;
    shapes.push({
      type: 'text', silent: true, x: x - 8 * axis, y: y + 8 * (1 - axis), rotation: tick.upright ? Math.PI / 2 : 0,
      style: {
        text: tick.text, fill: INK, fontSize: 12, fontFamily: 'sans-serif',
        align: endsAtTick ? 'right' : 'center', verticalAlign: endsAtTick ? 'middle' : 'top'
      }
    });
  });
  return shapes;
}

function axisOption(label, gap, range, ownTicks) {
  return {
    type: 'value', name: label, nameLocation: 'middle', nameGap: gap, scale: true,
    min: range ? range[0] : null, max: range ? range[1] : null,
    nameTextStyle: {fontSize: 13, color: INK},
    axisLine: {show: true, onZero: false}, axisTick: {show: !ownTicks},
    // The ends of a zoom are not round.
    axisLabel: {show: !ownTicks, formatter: tickText, color: INK, hideOverlap: true, showMinLabel: range ? false : null, showMaxLabel: range ? false : null},
    splitLine: {show: !ownTicks, lineStyle: {color: '#eee'}}
  };
}

// Series

function isLine(series) {
  return series.style in DASHES;
}

function lookOf(series) {
  var place = series.colour % PALETTE.length;
  var plain = place < PLAIN_COLOURS;
  var cloud = series.style === 'cloud';
  return {
    colour: place < 0 ? INK : PALETTE[place],
    opacity: cloud ? 0.3 : series.thin ? 0.6 : 1,
    width: series.thin ? 0.8 : 1.8,
    dash: series.style === 'line' && !plain ? DASH_DOT : DASHES[series.style],
    marker: plain || cloud ? CIRCLE : MARKERS[place % MARKERS.length],
    size: cloud ? 3.5 : plain ? 7 : 8
  };
}

function isMonotonic(points) {
  return points.every(function (p, k) { return k === 0 || p[0] >= points[k - 1][0]; })
    || points.every(function (p, k) { return k === 0 || p[0] <= points[k - 1][0]; });
}

// Andrew's monotone chain.
function convexHull(points) {
  var chain = function (sorted) {
    var kept = [];
    sorted.forEach(function (p) {
      for (var n = kept.length; n > 1; n--) {
        var a = kept[n - 2];
        var b = kept[n - 1];
        if ((b[0] - a[0]) * (p[1] - a[1]) > (b[1] - a[1]) * (p[0] - a[0])) break;
        kept.pop();
      }
      kept.push(p);
    });
    return kept.slice(0, -1);
  };
  var sorted = points.slice().sort(function (a, b) { return a[0] - b[0] || a[1] - b[1]; });
  return chain(sorted).concat(chain(sorted.reverse()));
}

// What the ellipses of the errors sweep along a curve that turns back, where one outline would cross itself.
// The pieces all wind the same way, so that one path fills their union evenly.
function sweptPieces(boxes) {
  var last = null;
  var apart = boxes.filter(function (box, k) {
    var moved = !last || k === boxes.length - 1 || ['left', 'right', 'top', 'bottom'].some(function (edge) { return Math.abs(box[edge] - last[edge]) > 2; });
    if (moved) last = box;
    return moved;
  });
  var ellipses = apart.map(function (box) {
    var halfWidth = Math.max(1, (box.right - box.left) / 2);
    var corners = [];
    for (var k = 0; k < 12; k++) {
      corners.push([
        (box.left + box.right) / 2 + halfWidth * Math.cos(k * Math.PI / 6),
        (box.top + box.bottom) / 2 + (box.bottom - box.top) / 2 * Math.sin(k * Math.PI / 6)]);
    }
    return corners;
  });
  return ellipses.slice(1).map(function (corners, k) { return convexHull(corners.concat(ellipses[k])); });
}

function pathOf(pieces, end) {
  return pieces.map(function (corners) {
    return 'M' + corners.map(function (p) { return p[0].toFixed(1) + ' ' + p[1].toFixed(1); }).join('L') + end;
  }).join('');
}

// The errors as one shape per series: a band round a line, or bars through markers.
function errorOption(panel, series, opacity) {
  var points = drawablePoints(panel, series);
  var colour = lookOf(series).colour;
  return {
    type: 'custom', name: series.name, silent: true, clip: true, z: 1, progressive: 0,
    // The one item makes room on the axes.
    data: [dataRange(panel, 0, [series]).concat(dataRange(panel, 1, [series]))], encode: {x: [0, 1], y: [2, 3]},
    renderItem: function (params, api) {
      var boxes = points.map(function (p) {
        var xs = errorRange(panel, 0, p, 1e-3);
        var ys = errorRange(panel, 1, p, 1e-3);
        var low = api.coord([xs[0], ys[0]]);
        var high = api.coord([xs[1], ys[1]]);
        return {left: low[0], bottom: low[1], right: high[0], top: high[1]};
      });
      var lows = boxes.map(function (box) { return [box.left, box.bottom]; });
      var highs = boxes.map(function (box) { return [box.left, box.top]; });
      if (!isLine(series)) {
        var bars = lows.map(function (low, k) { return [low, highs[k]]; });
        return {type: 'path', shape: {pathData: pathOf(bars, '')}, style: {stroke: colour, fill: 'none', lineWidth: 1.4}};
      }
      var simple = isMonotonic(points) && !points.some(function (p) { return p[4] > 0; });
      var pieces = simple ? [lows.concat(highs.reverse())] : sweptPieces(boxes);
      return {type: 'path', shape: {pathData: pathOf(pieces, 'Z')}, style: {fill: colour, opacity: opacity}};
    }
  };
}

function seriesOption(panel, series) {
  var look = lookOf(series);
  var option = {
    name: series.name, silent: true, progressive: 0, encode: {x: 0, y: 1},
    data: drawablePoints(panel, series).map(function (p) { return [toDrawn(panel, 0, p[0]), toDrawn(panel, 1, p[1]), p[2]]; })
  };
  if (isLine(series)) {
    option.type = 'line';
    option.showSymbol = false;
    option.lineStyle = {color: look.colour, width: look.width, opacity: look.opacity, type: look.dash || 'solid'};
  } else {
    option.type = 'scatter';
    option.z = series.style === 'cloud' ? 0 : 4;
    option.symbol = look.marker === CIRCLE ? 'circle' : 'path://' + look.marker;
    option.symbolSize = look.size;
    option.itemStyle = series.style === 'hollow'
      ? {color: '#fff', borderColor: look.colour, borderWidth: 1.5, opacity: 1}
      : {color: look.colour, opacity: look.opacity};
  }
  return option;
}

// Legends

function entryOf(series) {
  return series.entry || series.name;
}

function isFirst(name, k, all) {
  return all.indexOf(name) === k;
}

// Each entry's name, and a sample of its first line and its first marker, as SVG of 28 × 12 pixels.
function legendEntries(panel) {
  var names = panel.series.map(entryOf).filter(isFirst).filter(Boolean);
  return names.map(function (name) {
    var own = panel.series.filter(function (series) { return entryOf(series) === name; });
    var drawn = own.filter(function (series) { return series.points.length; });
    var samples = drawn.length ? drawn : own;
    var line = samples.filter(isLine).slice(0, 1).map(function (series) {
      var look = lookOf(series);
      return '<path d="M0 6H28" stroke="' + look.colour + '" stroke-width="' + 1.3 * look.width + '" stroke-dasharray="' + (look.dash || 'none') + '"/>';
    });
    var marker = samples.filter(function (series) { return !isLine(series); }).slice(0, 1).map(function (series) {
      var look = lookOf(series);
      var paint = series.style === 'hollow' ? 'fill="#fff" stroke-width="1.5" stroke="' : 'fill="';
      return '<path transform="translate(14 6) scale(' + look.size / 7.5 + ')" d="' + look.marker + '" ' + paint + look.colour + '"/>';
    });
    return {name: name, sample: line.concat(marker).join('')};
  });
}

// A file's legend, in as many rows as it needs.
function legendSvg(panel, width) {
  var svg = '';
  var x = 0;
  var y = 0;
  var height = 0;
  legendEntries(panel).forEach(function (entry) {
    var lines = wrap(entry.name, 11, width - 32);
    var own = lines.length > 1 ? width : 32 + textWidth(entry.name, 11);
    if (x > 0 && x + own > width) {
      x = 0;
      y = height;
    }
    svg += '<g transform="translate(' + Math.round(x) + ' ' + y + ')">' + entry.sample + lines.map(function (line, k) {
      return '<text x="32" y="' + (10 + k * LINE_HEIGHT) + '">' + escapeXml(line) + '</text>';
    }).join('') + '</g>\n';
    x += own + 10;
    height = Math.max(height, y + lines.length * LINE_HEIGHT);
  });
  return {svg: svg, height: height};
}

// Panels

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
