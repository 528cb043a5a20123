// The plots and the player of one sweep point, with others laid over it. RunReport.java gives the data.
'use strict';

(function () {
  const run = DATA.run;
  const root = document.getElementById('run');
  const labels = {t: 'time t', gamma: 'strain γ', omega: 'frequency ω', ...run.labels};
  const names = run.points.map((text, k) => `${k}: ${text}`);
  const isSweep = names.length > 1;
  const controls = add(root, 'div', {className: 'controls'});
  const point = labelled(controls, 'Sweep point', 'select', {id: 'point', onchange: load});
  const against = labelled(controls, 'Against', 'select', {id: 'against', onchange: show});
  const singles = labelled(controls, 'Single replicates', 'select', {id: 'singles', onchange: show});
  const axes = run.spectrum ? ['omega'] : run.logTime ? ['t', 'gamma', 't'] : ['t', 'gamma'];
  const LOG_TIME = 2;
  fill(point, names);
  fill(against, axes.map((axis, k) => labels[axis] + (k === LOG_TIME ? ', logarithmic' : '')));
  point.parentNode.hidden = !isSweep;

  const overlays = add(root, 'details', {id: 'overlays', hidden: !isSweep});
  const summary = add(overlays, 'summary', {});
  const choices = add(overlays, 'div', {className: 'choices'});
  const boxes = names.map((name, k) => {
    const label = add(choices, 'label', {});
    const box = add(label, 'input', {id: 'overlay-' + k, type: 'checkbox', onchange: show});
    label.append(' ' + name);
    return box;
  });

  const layout = add(root, 'div', {className: 'run'});
  const player = new Player(add(layout, 'div', {className: 'player'}), run.style, mark);
  const grid = add(layout, 'div', {className: 'panels'});
  const plots = run.views.map(() => add(grid, 'div', {className: 'panel'})).map(element => new Plot(element, time => player.seek(time)));
  const means = new Map();
  let data;

  function parse(index) {
    const parsed = JSON.parse(document.getElementById('point-' + index).textContent);
    means.set(index, {mean: parsed.mean, sem: parsed.sem});
    return parsed;
  }

  function load() {
    data = parse(point.selectedIndex);
    Player.offer(singles, ['none', 'all', ...data.replicates.map(one => 'replicate ' + one.replicate)]);
    player.load(data.films);
    show();
  }

  /** The chosen point, and then those laid over it: no more than have colours of their own. */
  function chosenPoints() {
    const own = point.selectedIndex;
    const chosen = [own, ...boxes.flatMap((box, k) => box.checked && k !== own ? [k] : [])].slice(0, PALETTE.length);
    boxes.forEach((box, k) => box.disabled = k === own || (!box.checked && chosen.length === PALETTE.length));
    summary.textContent = 'Overlay other sweep points' + (chosen.length > 1 ? ` (${chosen.length - 1} chosen)` : '');
    return chosen;
  }

  function pointsOf(x, y, values, errors) {
    return values[x]
      .map((value, i) => [
        value, values[y][i], errors?.[y][i] ?? 0,
        x !== 't' ? values.t?.[i] : undefined,
        errors && !axes.includes(x) ? errors[x][i] ?? 0 : undefined])
      .filter(p => p[0] !== null && p[1] !== null);
  }

  function panelOf(view, place, chosen) {
    const x = view.x || axes[against.value];
    const yLabel = view.name || labels[view.ys[0]];
    const drawn = chosen.slice(0, Math.max(1, Math.floor(PALETTE.length / view.ys.length)));
    const isOverlaid = drawn.length > 1;
    const replicates = data.replicates.filter((one, k) => singles.selectedIndex === 1 || singles.selectedIndex === k + 2);
    const series = drawn.flatMap((index, layer) => view.ys.flatMap((y, part) => {
      const {mean, sem} = means.get(index) ?? parse(index);
      const source = isSweep ? names[index] : undefined;
      const name = view.name ? y : 'mean';
      const entry = !isOverlaid ? name : view.name ? `${y}, point ${index}` : source;
      const colour = view.name || isOverlaid ? layer * view.ys.length + part : place % PLAIN_COLOURS;
      const thin = one => {
        const own = (view.name ? y + ', ' : '') + 'replicate ' + one.replicate;
        const suffix = isOverlaid ? ', point ' + index : '';
        return {
          name: own, label: own + suffix, source, style: 'line', thin: true, colour: view.name ? colour : -1,
          entry: view.name ? entry : (replicates.length > 1 ? 'single replicates' : own) + suffix,
          points: pointsOf(x, y, one)
        };
      };
      return [
        {name, label: isOverlaid && !view.name ? 'point ' + index : entry, entry, source, style: 'line', colour, overlay: layer > 0, points: pointsOf(x, y, mean, sem)},
        ...(layer === 0 ? replicates.map(thin) : [])
      ];
    }));
    const others = drawn.slice(1).map(index => view.name ? `point ${names[index]}` : index);
    const overlaid = view.name ? '; ' + others.join('; ') : `; with point${others.length > 1 ? 's' : ''} ${others.join(', ')}`;
    return {
      title: `${yLabel} against ${labels[x]}`,
      subtitle: isSweep ? 'point ' + names[drawn[0]] + (isOverlaid ? overlaid : '') + (drawn.length < chosen.length ? '; no room for more' : '') : '',
      xLabel: labels[x], yLabel, log: run.spectrum, logX: x === 't' && against.selectedIndex === LOG_TIME, timeAxis: x === 't', series
    };
  }

  function show() {
    const chosen = chosenPoints();
    const time = player.current()?.t;
    plots.forEach((plot, k) => plot.show(panelOf(run.views[k], k, chosen), time !== undefined));
    mark(time);
  }

  function mark(time) {
    plots.forEach(plot => plot.mark(time));
  }

  load();
})();
