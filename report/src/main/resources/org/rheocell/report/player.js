// Plays a replicate's film on a canvas.
'use strict';

class Player {
  /** onFrame hears of the time of each frame that is shown. */
  constructor(element, style, onFrame) {
    Object.assign(this, {element, style, onFrame, frames: []});
    const choices = add(element, 'div', {className: 'controls'});
    this.replicate = labelled(choices, 'Replicate', 'select', {id: 'film', onchange: () => this.choose()});
    this.colour = labelled(choices, 'Cells', 'select', {id: 'colour', onchange: () => this.recolour()});
    this.edgeColour = labelled(choices, 'Edges', 'select', {id: 'edge-colour', onchange: () => this.recolour()});
    this.events = labelled(choices, 'Events', 'input', {id: 'events', type: 'checkbox', onchange: () => this.recolour()});
    const screen = add(element, 'div', {className: 'screen'});
    const controls = add(screen, 'div', {className: 'controls'});
    this.play = add(controls, 'button', {id: 'play', textContent: 'Play', onclick: () => this.toggle()});
    this.slider = add(controls, 'input', {id: 'frame', type: 'range', min: 0, value: 0, ariaLabel: 'Frame', oninput: () => this.draw()});
    this.caption = add(screen, 'div', {id: 'caption'});
    this.canvas = add(screen, 'canvas', {id: 'tissue', role: 'img'});
    this.legends = add(element, 'div', {id: 'legends', className: 'controls'});
    new ResizeObserver(() => this.draw()).observe(this.canvas);
  }

  load(films) {
    this.films = films.map(packed => new Film(packed));
    this.element.hidden = !films.length;
    Player.offer(this.replicate, films.map(film => String(film.replicate)));
    this.choose();
  }

  choose() {
    const shown = this.current();
    this.film = this.films[this.replicate.value];
    this.frames = this.film ? this.film.frames : [];
    this.slider.max = Math.max(0, this.frames.length - 1);
    if (!this.film) return;
    Player.offer(this.colour, [...this.film.cells.map(column => column.name), 'none']);
    Player.offer(this.edgeColour, ['none', ...this.film.edges.map(column => column.name)]);
    this.events.parentNode.hidden = !this.film.events;
    const [left, bottom, right, top] = this.film.bounds;
    this.canvas.style.aspectRatio = (right - left) / (top - bottom);
    if (shown && 't' in shown) this.slider.value = this.nearest(shown.t);
    this.recolour();
  }

  /** Keeps the reader's choice, if it is still among the names. */
  static offer(select, names) {
    const chosen = select.selectedOptions[0]?.textContent;
    fill(select, names);
    select.selectedIndex = Math.max(0, names.indexOf(chosen));
  }

  recolour() {
    this.cells = this.film.cells[this.colour.value];
    this.edges = this.film.edges[this.edgeColour.value - 1];
    this.legends.replaceChildren();
    [this.cells, this.edges].filter(Boolean).forEach(column => this.addLegend(column));
    if (this.events.checked && this.film.events) this.addSymbols();
    this.draw();
  }

  addLegend(column) {
    const legend = add(this.legends, 'span', {className: 'legend'});
    const text = textContent => add(legend, 'span', {textContent});
    const patch = (className, background) => add(legend, 'span', {className}).style.background = background;
    text(column.title);
    if (column.categorical) {
      column.bar.forEach((colour, k) => {
        const category = add(legend, 'span', {className: 'category'});
        add(category, 'span', {className: 'swatch'}).style.background = colour;
        if (column.labels.length) category.append(String(column.low + k));
      });
    } else if (column.bar.length) {
      text(column.labels[0]);
      patch('scale', `linear-gradient(to right, ${column.bar})`);
      text(column.labels[1]);
    }
    if (column.hasUnknown) {
      patch('swatch', this.style.unknown);
      text('unknown');
    }
  }

  addSymbols() {
    const legend = add(this.legends, 'span', {className: 'legend'});
    add(legend, 'span', {textContent: 'since the last frame:'});
    for (const symbol of this.style.symbols) {
      Player.mark(add(legend, 'canvas', {width: 32, height: 32, ariaHidden: true}).getContext('2d'), symbol, 16, 16, 10, -1);
      add(legend, 'span', {textContent: symbol.name});
    }
  }

  /** up is the sign of the pen's y axis. */
  static mark(pen, {corners, colour}, x, y, size, up) {
    const radius = size * (1 + 1.5 / corners);
    Object.assign(pen, {fillStyle: colour, strokeStyle: '#fff', lineWidth: size / 3});
    const angles = Array.from({length: corners}, (_, k) => 2 * Math.PI * k / corners);
    Player.polygon(pen, angles.flatMap(angle => [x + radius * Math.sin(angle), y + up * radius * Math.cos(angle)]));
  }

  static polygon(pen, corners) {
    pen.beginPath();
    for (let k = 0; k < corners.length; k += 2) pen.lineTo(corners[k], corners[k + 1]);
    pen.closePath();
    pen.fill();
    pen.stroke();
  }

  toggle() {
    clearInterval(this.timer);
    this.timer = this.timer ? 0 : setInterval(() => this.go((Number(this.slider.value) + 1) % this.frames.length), 200);
    this.play.textContent = this.timer ? 'Pause' : 'Play';
  }

  go(index) {
    this.slider.value = index;
    this.draw();
  }

  nearest(time) {
    const gaps = this.frames.map(frame => Math.abs(frame.t - time));
    return gaps.indexOf(Math.min(...gaps));
  }

  seek(time) {
    this.go(this.nearest(time));
  }

  current() {
    return this.frames[this.slider.value];
  }

  draw() {
    const frame = this.current();
    if (!frame || !this.canvas.clientWidth) return;
    const {film, style} = this;
    const index = Number(this.slider.value);
    const width = this.canvas.width = this.canvas.clientWidth * devicePixelRatio;
    const height = this.canvas.height = this.canvas.clientHeight * devicePixelRatio;
    // One field of view for the whole film, so that the tissue is seen to change its shape.
    const [left, bottom, right, top] = film.bounds;
    const zoom = 0.98 * Math.min(width / (right - left), height / (top - bottom));
    const pen = this.canvas.getContext('2d');
    pen.setTransform(zoom, 0, 0, -zoom, (width - zoom * (left + right)) / 2, (height + zoom * (bottom + top)) / 2);
    Object.assign(pen, {lineWidth: style.outline * film.cellWidth, lineJoin: 'round', lineCap: 'round', strokeStyle: '#333'});
    const shapes = film.shapes(index);
    const fills = this.cells && film.colours(this.cells, index, style.unknown, shapes.outlines);
    shapes.outlines.forEach((corners, c) => {
      pen.fillStyle = fills ? fills[c] : style.plain;
      Player.polygon(pen, corners);
    });
    if (this.edges?.bar.length) {
      const sides = shapes.sides();
      pen.lineWidth = style.edge * film.cellWidth;
      film.colours(this.edges, index, style.unknown, sides).forEach((colour, k) => {
        pen.strokeStyle = colour;
        pen.beginPath();
        pen.moveTo(sides[k][0], sides[k][1]);
        pen.lineTo(sides[k][2], sides[k][3]);
        pen.stroke();
      });
    }
    Object.assign(pen, {lineWidth: style.outline * film.cellWidth, fillStyle: style.wall, strokeStyle: style.wall});
    frame.walls?.forEach(corners => Player.polygon(pen, corners.map(steps => steps / film.resolution)));
    if (this.events.checked) {
      const size = Math.max(2 * devicePixelRatio / zoom, style.mark * film.cellWidth);
      shapes.marks.forEach(({kind, x, y}) => Player.mark(pen, style.symbols[kind], x, y, size, 1));
    }
    const strain = 'gamma' in frame ? `, γ = ${shortNumber(frame.gamma)}` : '';
    this.caption.textContent = 't' in frame ? `t = ${shortNumber(frame.t)}${strain}` : 'Energy minimum';
    this.slider.ariaValueText = this.caption.textContent;
    this.canvas.ariaLabel = `The tissue of replicate ${film.replicate}: ${this.caption.textContent}`;
    this.onFrame(frame.t);
  }
}
