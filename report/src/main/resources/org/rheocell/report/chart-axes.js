// A chart's ranges and ticks.
//
// This ECharts takes no list of ticks, and puts those of a logarithmic axis at whole decades only. So all its axes are
// linear here: it is given logarithms ("drawn" units, as a zoom has too), and the ticks of those and of categories are ours.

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
