// Reads a page's data, and draws the panels that Page.java placed.
'use strict';

const DATA = JSON.parse(document.getElementById('data').textContent);

document.querySelectorAll('[data-panel]').forEach((element, k) => {
  const panel = DATA.panels[element.dataset.panel];
  // Panels of one title, such as those of each run of a fit, differ by their headings. Their files must do so too.
  const isAmbiguous = DATA.panels.some(other => other.title === panel.title && other.section !== panel.section);
  const named = {...panel, subtitle: panel.section, sourceLabel: 'section', series: panel.series.map(one => ({...one, source: panel.section}))};
  setTimeout(() => new Plot(element).show(isAmbiguous ? named : panel), k);
});

// A table that is wider than the page would be cut in the middle of a number, so each of its rows becomes a list.
function fitTables() {
  for (const table of document.querySelectorAll('.scroll')) {
    table.classList.remove('stacked');
    table.classList.toggle('stacked', table.scrollWidth > table.clientWidth);
  }
}

fitTables();
addEventListener('resize', fitTables);
