// Saves a panel as the reader sees it: within its zoom, and with the curves that are shown.
'use strict';

function download(name, type, text) {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([text], {type}));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 10000);
}

/** File systems take 255 bytes, and a letter may have four. */
function fileNameOf(panel) {
  const words = nameOf(panel).replace(/′/g, ' prime').replace(/″/g, ' double prime').replace(/(?<=\s)-(?=\d)/g, 'minus ');
  const letters = [...words.replace(/[^\p{L}\d.]+/gu, '-')].slice(0, 180);
  while (new Blob(letters).size > 200) letters.pop();
  return letters.join('').replace(/^[-.]+|[-.]+$/g, '') || 'plot';
}

/** Text that a spreadsheet would run as a formula gets a leading apostrophe, as in Csv.java. */
function csvText(text) {
  const formula = /^[=+\-@\t\r]/.test(text) && Number.isNaN(Number(text));
  return '"' + (formula ? "'" : '') + text.replace(/"/g, '""') + '"';
}

function inZoom(panel, point) {
  return (panel.zoom ?? []).every((range, axis) => {
    const at = toDrawn(panel, axis, point[axis]);
    return !range || (at >= range[0] && at <= range[1]);
  });
}

/** A fit shares its name with its data, for the legend's sake. In a table they must differ. */
function nameIn(panel, series) {
  const isTwin = other => other.name === series.name && other.source === series.source && !isModel(other);
  return isModel(series) && panel.series.some(isTwin) ? (series.name && series.name + ', ') + 'fit' : series.name;
}

/** A series' `source` is its sweep point or run. */
function panelToCsv(panel) {
  const hasAny = index => panel.series.some(series => series.points.some(p => p[index] !== undefined));
  const columns = [
    panel.series.some(series => series.source) && [panel.sourceLabel ?? 'sweep point', (p, series) => csvText(series.source ?? '')],
    ['series', (p, series) => csvText(nameIn(panel, series))],
    [panel.xLabel, p => hasCategories(panel) ? csvText(categoryAt(panel, p[0])) : p[0]],
    [panel.yLabel, p => p[1]],
    [panel.errorLabel ?? 'error', p => p[2]],
    hasAny(4) && ['error of ' + panel.xLabel, p => p[4]],
    hasAny(3) && ['t', p => p[3]]
  ].filter(Boolean);
  const rows = panel.series.flatMap(series =>
    drawablePoints(panel, series).filter(p => inZoom(panel, p)).map(p => columns.map(([, value]) => value(p, series))));
  return [columns.map(([name]) => csvText(name)), ...rows].map(row => row.join(',') + '\n').join('');
}

function saveSvg(panel) {
  download(fileNameOf(panel) + '.svg', 'image/svg+xml', panelToSvg(JSON.stringify(panel), 640));
}

function saveCsv(panel) {
  download(fileNameOf(panel) + '.csv', 'text/csv', panelToCsv(panel));
}
