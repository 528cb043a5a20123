// Numbers and words on a chart.

var INK = '#222222';
var LINE_HEIGHT = 15;

// A generous width of a letter, in units of the font's size, since an SVG file's font is its viewer's.
var LETTER = 0.58;

function numberText(value, digits) {
  var rounded = Number(value.toPrecision(digits));
  var size = Math.abs(rounded);
  return size !== 0 && (size < 1e-3 || size >= 1e6) ? rounded.toExponential() : String(rounded);
}

function shortNumber(value) {
  return numberText(value, 5);
}

// With as many more digits as it takes to reach the error's second.
function estimateText(value, error) {
  if (!error) return shortNumber(value);
  var digits = Math.floor(Math.log(Math.abs(value)) / Math.LN10) - Math.floor(Math.log(error) / Math.LN10) + 2;
  return numberText(value, Math.max(5, Math.min(12, digits))) + ' ± ' + numberText(error, 2);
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
