// Velocity, Q and stress on a grid: profiles where it has one row or column, and maps otherwise. FieldPanels.java gives the data.
'use strict';

(function () {
  const {nx, ny, quantities, points, diverging, sequential, unknown} = DATA.fields;
  /** Differences below this are what rounding left of a uniform field. */
  const LEAST_SPAN = 1e-9;

  /** A bin's middle, as shares of the box's two sides. */
  const shares = bin => [(bin % nx + 0.5) / nx - 0.5, (Math.floor(bin / nx) + 0.5) / ny - 0.5];
  const place = ([ax, ay, bx, by], [u, v]) => [u * ax + v * bx, u * ay + v * by];

  const source = () => points.length > 1 ? point.selectedOptions[0].textContent : '';

  class Profile {
    constructor(element, k) {
      Object.assign(this, {k, plot: new Plot(element)});
    }

    show(frame) {
      const [ax, ay, bx, by] = frame.box;
      const axis = nx === 1 ? 1 : 0;
      const length = axis ? Math.hypot(bx, by) : Math.hypot(ax, ay);
      const xLabel = ay === 0 && bx === 0 ? 'xy'[axis] : `distance along the box's side ${'ab'[axis]}`;
      const name = quantities[this.k];
      const values = frame.mean[this.k]
        .map((value, bin) => [shares(bin)[axis] * length, value, frame.sem[this.k][bin] || 0])
        .filter(p => p[1] !== null);
      this.plot.show({
        title: `${name} at t = ${shortNumber(frame.t)}`, subtitle: source() && 'point ' + source(), xLabel, yLabel: name,
        series: [{name: 'mean', source: source(), style: 'points', colour: this.k % PLAIN_COLOURS, points: values}]
      });
    }
  }

  class FieldMap {
    constructor(element, k) {
      this.k = k;
      this.title = add(element, 'b', {});
      this.canvas = add(element, 'canvas', {
        tabIndex: 0, role: 'application', ariaRoleDescription: 'map',
        onpointermove: event => this.read(this.binAt(event)), onpointerleave: () => this.read(),
        onkeydown: event => this.key(event), onblur: () => this.read()
      });
      const legend = add(element, 'div', {className: 'controls'});
      [this.low, this.bar, this.high] = ['', 'scale', ''].map(className => add(legend, 'span', {className}));
      this.reading = add(element, 'div', {className: 'reading', role: 'status'});
      new ResizeObserver(() => this.frame && this.draw()).observe(this.canvas);
    }

    /** The scale is the same at all times, so that they can be compared. */
    show(frame, frames, part) {
      const known = frames.flatMap(one => one[part][this.k]).filter(value => value !== null);
      let low = known.reduce((a, b) => Math.min(a, b), Infinity);
      let high = known.reduce((a, b) => Math.max(a, b), -Infinity);
      const stops = low < 0 && high > 0 ? diverging : sequential;
      if (stops === diverging) {
        high = Math.max(-low, high, LEAST_SPAN);
        low = -high;
      }
      const colour = value => value === null
        ? unknown
        : echarts.color.lerp((value - low) / Math.max(high - low, LEAST_SPAN), stops);
      Object.assign(this, {frame, colours: frame[part][this.k].map(colour)});
      this.title.textContent = (part === 'sem' ? 'Standard error of ' : '') + quantities[this.k];
      this.canvas.ariaLabel = `${this.title.textContent} at t = ${shortNumber(frame.t)}. The arrow keys read its bins.`;
      this.low.textContent = known.length ? shortNumber(Number(low.toPrecision(3))) : 'not known';
      this.high.textContent = known.length ? shortNumber(Number(high.toPrecision(3))) : '';
      this.bar.style.background = known.length ? `linear-gradient(to right, ${stops})` : unknown;
      this.draw();
      this.read();
    }

    draw() {
      const {canvas} = this;
      const [ax, ay, bx, by] = this.frame.box;
      canvas.width = canvas.clientWidth * devicePixelRatio;
      canvas.height = canvas.clientHeight * devicePixelRatio;
      const zoom = 0.98 * Math.min(canvas.width / (Math.abs(ax) + Math.abs(bx)), canvas.height / (Math.abs(ay) + Math.abs(by)));
      // From bins to pixels, with y up.
      this.toPixels = new DOMMatrix([zoom, 0, 0, -zoom, canvas.width / 2, canvas.height / 2])
        .multiply(new DOMMatrix([ax / nx, ay / nx, bx / ny, by / ny, -(ax + bx) / 2, -(ay + by) / 2]));
      // One pixel a bin, enlarged, leaves no seams between the bins.
      const bins = Object.assign(document.createElement('canvas'), {width: nx, height: ny});
      const pixels = bins.getContext('2d');
      this.colours.forEach((colour, bin) => {
        pixels.fillStyle = colour;
        pixels.fillRect(bin % nx, Math.floor(bin / nx), 1, 1);
      });
      const pen = canvas.getContext('2d');
      pen.setTransform(this.toPixels);
      pen.imageSmoothingEnabled = false;
      pen.drawImage(bins, 0, 0);
      pen.rect(0, 0, nx, ny);
      pen.resetTransform();
      pen.strokeStyle = '#999';
      pen.stroke();
    }

    binAt(event) {
      const at = this.toPixels.inverse().transformPoint({x: event.offsetX * devicePixelRatio, y: event.offsetY * devicePixelRatio});
      return at.x >= 0 && at.x < nx && at.y >= 0 && at.y < ny ? Math.floor(at.y) * nx + Math.floor(at.x) : undefined;
    }

    /** The first arrow goes to the first bin. */
    key(event) {
      const step = {ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowDown: [0, -1], ArrowUp: [0, 1]}[event.key];
      if (!step || event.altKey || event.metaKey) return;
      event.preventDefault();
      const within = (index, count) => Math.max(0, Math.min(count - 1, index));
      this.read(this.bin === undefined ? 0 : within(Math.floor(this.bin / nx) + step[1], ny) * nx + within(this.bin % nx + step[0], nx));
    }

    /** Gives a bin's value, or none. */
    read(bin) {
      this.bin = bin;
      this.reading.textContent = '';
      if (bin === undefined) return;
      const [x, y] = place(this.frame.box, shares(bin)).map(value => shortNumber(Number(value.toFixed(3))));
      const [mean, error] = [this.frame.mean[this.k][bin], this.frame.sem[this.k][bin]];
      this.reading.textContent = `At (${x}, ${y}): ${mean === null ? 'not known' : estimateText(mean, error)}`;
    }
  }

  const isProfile = nx === 1 || ny === 1;
  const root = document.getElementById('fields');
  const controls = add(root, 'div', {className: 'controls'});
  const point = labelled(controls, 'Sweep point', 'select', {id: 'fields-point', onchange: choosePoint});
  // The page has one sweep point, and a menu for it in each part.
  const pagePoint = document.getElementById('point');
  pagePoint.addEventListener('change', load);
  const part = labelled(controls, 'Show', 'select', {id: 'fields-part', onchange: show});
  const time = add(controls, 'input', {id: 'fields-time', type: 'range', min: 0, ariaLabel: 'Time of the fields', oninput: show});
  const caption = add(controls, 'span', {id: 'fields-caption'});
  fill(point, points.map((text, k) => `${k}: ${text}`));
  fill(part, ['mean', 'standard error']);
  point.parentNode.hidden = points.length < 2;
  part.parentNode.hidden = isProfile;
  const panels = add(root, 'div', {className: isProfile ? 'panels' : 'maps'});
  const views = quantities
    .map(() => add(panels, 'div', {className: isProfile ? 'panel' : 'map'}))
    .map((element, k) => isProfile ? new Profile(element, k) : new FieldMap(element, k));
  let frames;

  function choosePoint() {
    pagePoint.selectedIndex = point.selectedIndex;
    pagePoint.dispatchEvent(new Event('change'));
  }

  function load() {
    point.selectedIndex = pagePoint.selectedIndex;
    frames = JSON.parse(document.getElementById('fields-' + point.value).textContent);
    time.max = Math.max(0, frames.length - 1);
    time.value = time.max;
    show();
  }

  function show() {
    const frame = frames[time.value];
    panels.hidden = !frame;
    if (!frame) {
      caption.textContent = 'No tissue has been saved.';
      return;
    }
    caption.textContent = `t = ${shortNumber(frame.t)}, ${frame.n} ${frame.n === 1 ? 'replicate' : 'replicates'}`;
    time.ariaValueText = caption.textContent;
    views.forEach(view => view.show(frame, frames, part.selectedIndex ? 'sem' : 'mean'));
  }

  load();
})();
