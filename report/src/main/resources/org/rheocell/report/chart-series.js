// A chart's curves, markers and errors.

// Okabe and Ito's palette, which survives colour blindness, and ten more.
var PALETTE = ['#0072B2', '#D55E00', '#009E73', '#CC79A7', '#E69F00', '#56B4E9', '#7B3294', '#8C6D31',
  '#1B2A7A', '#B2001E', '#6FB000', '#F0189C', '#757575', '#00B8B0', '#9C86F0', '#14532D'];

// Colour alone tells no more curves apart than these. The others also get a marker and a dash of their own.
var PLAIN_COLOURS = 8;
var CIRCLE = 'M-4 0A4 4 0 1 0 4 0A4 4 0 1 0 -4 0Z';
var MARKERS = ['M-4 -4H4V4H-4Z', 'M0 -4L4 4H-4Z', 'M0 -4L4 0L0 4L-4 0Z', 'M0 4L4 -4H-4Z'];
var DASHES = {line: null, dashed: [7, 4], dotted: [2, 2]};
var DASH_DOT = [10, 2, 2, 2];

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
