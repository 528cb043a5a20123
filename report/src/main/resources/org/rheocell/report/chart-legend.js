// A chart's legend.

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
