// Plays the frames of a measured movie beside its plots. MoviePage.java describes them.
'use strict';

(function () {
  const {frames, panels, stops, high, symbols, grid} = DATA.movie;
  const DIVERGING = ['#2166ac', '#f7f7f7', '#b2182b'];
  const TENSIONS = ['#2166ac', '#555555', '#e31a1c'];
  const still = frames.length < 2;
  const root = add(document.getElementById('movie'), 'div', {className: still ? 'still' : 'run'});
  const player = add(root, 'div', {className: 'player movie'});
  const choices = add(player, 'div', {className: 'controls'});
  const events = labelled(choices, 'Events', 'input', {id: 'events', type: 'checkbox', checked: true, onchange: draw});
  const tensions = labelled(choices, 'Tensions', 'input', {id: 'tensions', type: 'checkbox', checked: true, onchange: draw});
  tensions.parentNode.hidden = !frames.some(frame => frame.edges?.length);
  const map = labelled(choices, 'Map', 'select', {id: 'map', onchange: draw});
  fill(map, ['none', ...(grid ? grid.quantities : [])]);
  events.parentNode.hidden = still;
  map.parentNode.hidden = !grid;
  const screen = add(player, 'div', {className: 'screen'});
  const controls = add(screen, 'div', {className: 'controls', hidden: still});
  const play = add(controls, 'button', {id: 'play', textContent: 'Play', onclick: toggle});
  const slider = add(controls, 'input', {id: 'frame', type: 'range', min: 0, max: frames.length - 1, value: 0, ariaLabel: 'Frame', oninput: draw});
  const caption = add(screen, 'div', {id: 'caption'});
  const stage = add(screen, 'div', {className: 'stage'});
  const picture = add(stage, 'img', {id: 'picture', alt: 'The cells as they were understood'});
  const overlay = shape(stage, 'svg', {id: 'overlay', 'aria-hidden': true});
  const legend = add(player, 'div', {id: 'legends', className: 'controls'});

  const box = add(root, 'div', {className: 'panels', hidden: !panels.length});
  const plots = panels.map(() => add(box, 'div', {className: 'panel'})).map(element => new Plot(element, seek));
  plots.forEach((plot, k) => plot.show({...panels[k], timeAxis: panels[k].xLabel === 't'}));
  let timer = 0;

  function shape(parent, tag, attributes) {
    const element = parent.appendChild(document.createElementNS('http://www.w3.org/2000/svg', tag));
    Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
    return element;
  }

  function seek(time) {
    const gaps = frames.map(frame => Math.abs(frame.t - time));
    slider.value = gaps.indexOf(Math.min(...gaps));
    draw();
  }

  function toggle() {
    clearInterval(timer);
    timer = timer ? 0 : setInterval(() => {
      slider.value = (Number(slider.value) + 1) % frames.length;
      draw();
    }, 200);
    play.textContent = timer ? 'Pause' : 'Play';
  }

  function scale(low, colours, top) {
    const entry = add(legend, 'span', {className: 'legend'});
    add(entry, 'span', {textContent: low});
    add(entry, 'span', {className: 'scale'}).style.background = `linear-gradient(to right, ${colours})`;
    add(entry, 'span', {textContent: top});
  }

  function mark(parent, {corners, colour}, x, y, size) {
    const radius = size * (1 + 1.5 / corners);
    const points = Array.from({length: corners}, (_, k) => 2 * Math.PI * k / corners).map(angle => [x + radius * Math.sin(angle), y - radius * Math.cos(angle)]);
    shape(parent, 'polygon', {points: points.join(' '), fill: colour, stroke: '#fff', 'stroke-width': size / 3});
  }

  function drawEvents(frame) {
    const size = Math.max(frame.width / 250, 0.2 * frame.cellWidth);
    frame.marks.forEach(([kind, x, y]) => mark(overlay, symbols[kind], x, frame.height - y, size));
    const entry = add(legend, 'span', {className: 'legend'});
    add(entry, 'span', {textContent: 'since the frame before:'});
    for (const symbol of symbols) {
      mark(shape(entry, 'svg', {width: 16, height: 16}), symbol, 8, 8, 5);
      add(entry, 'span', {textContent: symbol.name});
    }
  }

  /** An edge is its middle, half its vector, and its tension. */
  function drawTensions({edges, height, cellWidth}) {
    const paths = new Map();
    for (let k = 0; k < edges.length; k += 5) {
      const [x, y, dx, dy] = edges.slice(k, k + 4).map(tenths => tenths / 10);
      const level = Math.max(0, Math.min(20, Math.round((edges[k + 4] - 50) / 5)));
      paths.set(level, `${paths.get(level) ?? ''}M${x - dx} ${height - y + dy}l${2 * dx} ${-2 * dy}`);
    }
    paths.forEach((d, level) => shape(overlay, 'path', {d, class: 'tension', stroke: echarts.color.lerp(level / 20, TENSIONS), 'stroke-width': cellWidth * (0.07 + level / 160), 'stroke-linecap': 'round'}));
    scale('relative tension 0.5', TENSIONS, 1.5);
  }

  /** One scale serves the whole movie, and spans all but the largest few values. */
  function drawMap(frame, quantity) {
    const sizes = frames.flatMap(one => one.bins.map(bin => bin[quantity])).filter(value => value !== null).map(Math.abs).sort((a, b) => a - b);
    const most = sizes[Math.floor(0.98 * sizes.length)] || 1;
    const [width, height] = [frame.width / grid.nx, frame.height / grid.ny];
    frame.bins.forEach((bin, k) => {
      if (bin[quantity] === null) return;
      const colour = echarts.color.lerp(Math.max(0, Math.min(1, 0.5 + bin[quantity] / most / 2)), DIVERGING);
      const tile = shape(overlay, 'rect', {x: k % grid.nx * width, y: frame.height - (Math.floor(k / grid.nx) + 1) * height, width, height, fill: colour, opacity: 0.88});
      shape(tile, 'title', {}).textContent = shortNumber(bin[quantity]);
    });
    const end = Number(most.toPrecision(2));
    scale(`${grid.quantities[quantity]} ${-end}`, DIVERGING, end);
  }

  function draw() {
    const frame = frames[slider.value];
    slider.ariaValueText = caption.textContent = frame.caption;
    overlay.replaceChildren();
    legend.replaceChildren();
    picture.style.opacity = !frame.png ? 0 : tensions.checked && frame.edges?.length ? 0.35 : 1;
    if (frame.png) {
      picture.src = 'data:image/png;base64,' + frame.png;
      overlay.setAttribute('viewBox', `0 0 ${frame.width} ${frame.height}`);
      if (map.selectedIndex > 0) drawMap(frame, map.selectedIndex - 1);
      else scale('elongation 0', stops, high);
      if (tensions.checked && frame.edges?.length) drawTensions(frame);
      if (events.checked && !still) drawEvents(frame);
    }
    plots.forEach(plot => plot.mark(frame.t));
  }

  draw();
})();
