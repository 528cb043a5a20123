// The plots and the player of one sweep point. RunReport.java gives the data.
'use strict';

(function () {
  const run = DATA.run;
  const root = document.getElementById('run');
  const labels = {t: 'time t', gamma: 'strain γ', omega: 'frequency ω', ...run.labels};
  const controls = add(root, 'div', {className: 'controls'});
  const point = labelled(controls, 'Sweep point', 'select', {id: 'point', onchange: load});
  const against = labelled(controls, 'Against', 'select', {id: 'against', onchange: show});
  const singles = labelled(controls, 'Single replicates', 'select', {id: 'singles', onchange: show});
  const axes = run.spectrum ? ['omega'] : run.logTime ? ['t', 'gamma', 't'] : ['t', 'gamma'];
  const LOG_TIME = 2;
  fill(point, run.points.map((text, k) => `${k}: ${text}`));
  fill(against, axes.map((axis, k) => labels[axis] + (k === LOG_TIME ? ', logarithmic' : '')));
  point.parentNode.hidden = run.points.length < 2;

  const layout = add(root, 'div', {className: 'run'});
  const player = new Player(add(layout, 'div', {className: 'player'}), run.style, mark);
  const grid = add(layout, 'div', {className: 'panels'});
  const views = run.views;
  const xOf = view => view.x || axes[against.value];
  const elements = views.map(() => add(grid, 'div', {className: 'panel'}));
  views.forEach((view, k) => {
    view.plot = new Plot(elements[k]);
    view.plot.onPick(x => axes.includes(xOf(view)) && player.seek(xOf(view), x));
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
      const x = xOf(view);
      const name = view.name || labels[view.ys[0]];
      const logX = x === 't' && against.selectedIndex === LOG_TIME;
      const points = (source, y, errors) => source[x]
        .map((value, i) => [value, source[y][i], (errors && errors[i]) || 0])
        .filter(p => p[0] !== null && p[1] !== null && (!run.spectrum || p[1] > 0) && (!logX || p[0] > 0));
      view.plot.show({
        title: `${name} against ${labels[x]}`, xLabel: labels[x], yLabel: name, log: run.spectrum, logX,
        series: view.ys.flatMap((y, j) => [
          {name: view.name ? y : 'mean', style: 'line', colour: view.name ? j : k, points: points(data.mean, y, data.sem[y])},
          ...shown.map(one => ({name: 'replicate ' + one.replicate, style: 'line', thin: true, colour: view.name ? j : -1, points: points(one, y)}))
        ])
      });
    });
    if (player.current()) mark(player.current());
  }

  function mark(frame) {
    if (run.spectrum) return;
    views.filter(view => axes.includes(xOf(view))).forEach(view => view.plot.mark(frame[xOf(view)]));
  }

  load();
})();
