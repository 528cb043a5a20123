// A live panel, which the reader can read, zoom and thin out with a pointer or with keys.
'use strict';

class Plot {
  static KEYS = 'Keys: ← and → read along a curve, ↑ and ↓ change the curve, + and − zoom, and 0 resets.';

  /** A shorter drag, in pixels, is a click. */
  static LEAST_DRAG = 8;

  /** As a share of the values, which have seven digits. */
  static LEAST_SPAN = 1e-5;

  static count = 0;

  /** If the plot steers a film, seek hears of each time that is picked. A panel whose x is the time says `timeAxis`. */
  constructor(element, seek) {
    Object.assign(this, {element, seek, hidden: new Set()});
    element.role = 'group';
    this.area = add(element, 'div', {
      className: 'chart', tabIndex: 0, role: 'application', ariaRoleDescription: 'plot',
      onpointerdown: event => this.press(event),
      onpointermove: event => this.move(event),
      onpointerup: event => this.release(event),
      onpointercancel: () => this.endDrag(),
      // A finger leaves as it is lifted, and what it tapped should stay to be read.
      onpointerleave: event => event.pointerType === 'touch' || this.read(),
      onkeydown: event => this.key(event),
      onblur: () => this.read()
    });
    this.chart = echarts.init(this.area, null, {renderer: 'svg'});
    for (const className of ['guide', 'moment', 'cursor', 'selection']) {
      this[className] = add(this.area, 'div', {className, hidden: true});
    }
    this.readout = add(this.area, 'div', {className: 'readout', role: 'status'});
    this.legend = add(element, 'div', {className: 'entries', role: 'group', ariaLabel: 'Curves that are shown'});
    const tools = add(element, 'div', {className: 'tools'});
    this.hint = add(tools, 'span', {className: 'hint'});
    this.reset = add(tools, 'button', {textContent: 'Reset zoom', onclick: () => this.zoomTo()});
    add(tools, 'button', {textContent: 'SVG', ariaLabel: 'Save as SVG', onclick: () => saveSvg(this.seen())});
    add(tools, 'button', {textContent: 'CSV', ariaLabel: 'Save as CSV', onclick: () => saveCsv(this.seen())});
    this.keys = add(element, 'div', {className: 'keys', id: 'keys-' + Plot.count++});
    this.area.setAttribute('aria-describedby', this.keys.id);
    new ResizeObserver(() => this.isResized() && this.panel && this.draw()).observe(this.area);
  }

  /** The zoom stays as long as the axes and the sweep point do. */
  show(panel, steers = Boolean(this.seek)) {
    const subject = one => one && JSON.stringify([one.xLabel, one.yLabel, one.logX, one.series[0]?.source]);
    if (subject(panel) !== subject(this.panel)) this.zoom = undefined;
    Object.assign(this, {panel, steers});
    this.element.ariaLabel = nameOf(panel);
    const axes = `${panel.yLabel} against ${panel.xLabel}`;
    this.area.ariaLabel = nameOf(panel) + (panel.title === axes ? '' : '; ' + axes);
    this.hint.textContent = 'Drag to zoom' + (steers ? ', click to move the film' : '');
    this.keys.textContent = Plot.KEYS + (steers ? ' Enter moves the film.' : '');
    const entries = legendEntries(panel);
    this.hidden = new Set(entries.map(entry => entry.name).filter(name => this.hidden.has(name)));
    this.legend.replaceChildren();
    entries.forEach(entry => this.addEntry(entry));
    this.draw();
  }

  addEntry({name, sample}) {
    const button = add(this.legend, 'button', {title: 'Hide or show', ariaPressed: !this.hidden.has(name)});
    // The sample holds none of the user's text.
    button.innerHTML = `<svg width="28" height="12" aria-hidden="true">${sample}</svg>`;
    add(button, 'span', {textContent: name});
    button.onclick = () => {
      if (!this.hidden.delete(name)) this.hidden.add(name);
      button.ariaPressed = !this.hidden.has(name);
      this.draw();
    };
  }

  seen() {
    return dodge({...this.panel, zoom: this.zoom, series: this.panel.series.filter(series => !this.hidden.has(entryOf(series)))});
  }

  isResized() {
    return this.area.clientWidth !== this.chart.getWidth() || this.area.clientHeight !== this.chart.getHeight();
  }

  draw() {
    if (!this.area.clientWidth) return;
    if (this.isResized()) this.chart.resize();
    const panel = this.seen();
    const {option, box} = layOut(panel, this.chart.getWidth(), this.chart.getHeight(), 0);
    this.chart.setOption(option, true);
    const ends = [[box.left, box.bottom], [box.right, box.top]].map(pixel => this.chart.convertFromPixel('grid', pixel));
    this.curves = new Curves(panel, box, [0, 1].map(axis => ends.map(end => end[axis])));
    if (!this.zoom) this.whole = this.curves.ranges;
    this.reset.ariaDisabled = !this.zoom;
    this.read();
    this.mark(this.time);
  }

  /** A range in drawn units for each axis, or null for one that is left whole. What is being read stays so. */
  zoomTo(zoom) {
    const isTooFine = (range, axis) => range
      && !(range[1] - range[0] > Plot.LEAST_SPAN * (isLog(this.panel, axis) ? 1 : Math.max(...range.map(Math.abs))));
    if (!this.curves || zoom?.some(isTooFine)) return;
    const {reading} = this;
    const place = this.curves.list.indexOf(reading?.curve);
    this.zoom = zoom;
    this.draw();
    if (reading) this.read({curve: this.curves.list[place], index: reading.index});
  }

  /** Shows the values at a point, or none. */
  read(reading) {
    if (reading?.curve === this.reading?.curve && reading?.index === this.reading?.index) return;
    this.reading = reading;
    this.readout.replaceChildren();
    const pixel = reading && this.curves.pixelOf(reading.curve.points[reading.index]);
    this.put(this.cursor, pixel);
    if (!reading) return;
    this.curves.describe(reading).forEach(textContent => add(this.readout, 'div', {textContent}));
    // In the corner opposite to the point, which it must not hide.
    const {left, right, top, bottom} = this.curves.box;
    const [atLeft, atTop] = [pixel[0] > (left + right) / 2, pixel[1] > (top + bottom) / 2];
    this.readout.style.inset = [atTop && top, !atLeft && 4, !atTop && this.area.clientHeight - bottom + 2, atLeft && left + 2]
      .map(gap => gap ? gap + 'px' : 'auto').join(' ');
  }

  /** Shows the film's time: as a guide line on an axis of time, and otherwise as a dot on the curve. */
  mark(time) {
    this.time = time;
    const {curves} = this;
    if (!curves) return;
    const known = time !== undefined;
    const {top, bottom} = curves.box;
    this.put(this.guide, known && this.panel.timeAxis && [curves.pixelOf([time, 1])[0], top]);
    this.guide.style.height = bottom - top + 'px';
    this.put(this.moment, known && curves.pixelAt(time));
  }

  put(element, pixel) {
    element.hidden = !pixel || !this.curves.contains(pixel);
    if (!element.hidden) Object.assign(element.style, {left: pixel[0] + 'px', top: pixel[1] + 'px'});
  }

  pixelOf(event) {
    const {left, top} = this.area.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  }

  press(event) {
    if (event.button !== 0 || !this.curves?.contains(this.pixelOf(event))) return;
    this.start = this.pixelOf(event);
    this.area.setPointerCapture(event.pointerId);
  }

  /** For each axis, the pixels that a drag spans within the box, or null if it is too short along that axis. */
  dragged(event) {
    const {left, right, top, bottom} = this.curves.box;
    return [[left, right], [top, bottom]].map(([low, high], axis) => {
      const ends = [this.start[axis], Math.max(low, Math.min(high, this.pixelOf(event)[axis]))].sort((a, b) => a - b);
      return ends[1] - ends[0] < Plot.LEAST_DRAG ? null : ends;
    });
  }

  move(event) {
    if (!this.start) {
      const pixel = this.pixelOf(event);
      this.read(this.curves?.contains(pixel) ? this.curves.nearest(pixel) : undefined);
      return;
    }
    const [xs, ys] = this.dragged(event);
    if (!xs && !ys) return this.put(this.selection);
    const {box} = this.curves;
    const [[left, right], [top, bottom]] = [xs ?? [box.left, box.right], ys ?? [box.top, box.bottom]];
    this.read();
    this.put(this.selection, [left, top]);
    Object.assign(this.selection.style, {width: right - left + 'px', height: bottom - top + 'px'});
  }

  release(event) {
    if (!this.start) return;
    const {curves, start} = this;
    const [xs, ys] = this.dragged(event);
    this.endDrag();
    if (xs || ys) {
      this.zoomTo([
        xs ? xs.map(x => curves.placeOf([x, 0])[0]) : this.zoom?.[0] ?? null,
        ys ? ys.map(y => curves.placeOf([0, y])[1]).reverse() : this.zoom?.[1] ?? null]);
    } else {
      this.read(curves.nearest(start));
      this.pick(this.panel.timeAxis ? fromDrawn(this.panel, 0, curves.placeOf(start)[0]) : curves.timeAt(start));
    }
  }

  endDrag() {
    this.start = undefined;
    this.selection.hidden = true;
  }

  pick(time) {
    if (this.steers && time !== undefined) this.seek(time);
  }

  key(event) {
    const action = {
      ArrowRight: () => this.step(1), ArrowLeft: () => this.step(-1),
      PageDown: () => this.step(10), PageUp: () => this.step(-10),
      End: () => this.step(Infinity), Home: () => this.step(-Infinity),
      ArrowDown: () => this.changeCurve(1), ArrowUp: () => this.changeCurve(-1),
      '+': () => this.magnify(2), '=': () => this.magnify(2), '-': () => this.magnify(1 / 2),
      0: () => this.zoomTo(), Escape: () => this.read(),
      Enter: () => this.pick(this.reading && this.curves.timeOf(this.reading))
    }[event.key];
    if (!action || !this.curves || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  }

  /** The first step goes to the first point in view. */
  step(count) {
    const curve = this.reading?.curve ?? this.curves.list[0];
    if (!curve) return;
    const first = () => curve.points.findIndex(p => this.curves.contains(this.curves.pixelOf(p)));
    const index = this.reading ? this.reading.index + count : Number.isFinite(count) ? first() : count;
    this.follow({curve, index: Math.max(0, Math.min(curve.points.length - 1, index))});
  }

  changeCurve(count) {
    if (!this.reading) return this.step(0);
    const {list} = this.curves;
    const from = this.reading.curve.points[this.reading.index];
    const curve = list.at((list.indexOf(this.reading.curve) + count) % list.length);
    // A loop passes each x twice, so its time finds the point. But another sweep point has other times.
    const sharesTime = curve.series.source === this.reading.curve.series.source && curve.points[0][3] !== undefined;
    const by = sharesTime && from[3] !== undefined ? 3 : 0;
    this.follow({curve, index: nearestIndex(curve.points, by, from[by])});
  }

  /** Reads a point, and moves the zoom to it if it is out of view. */
  follow(reading) {
    this.read(reading);
    if (this.zoom && this.cursor.hidden) this.magnify(1);
  }

  /** About the point that is being read, or else the middle, but within the whole plot. */
  magnify(factor) {
    const point = this.reading?.curve.points[this.reading.index];
    const zoom = this.curves.ranges.map(([low, high], axis) => {
      const half = (high - low) / 2 / factor;
      const [least, most] = this.whole[axis];
      if (2 * half > 0.999 * (most - least)) return null;
      const wanted = point ? toDrawn(this.panel, axis, point[axis]) : (low + high) / 2;
      const middle = Math.max(Math.min(least + half, wanted + half), Math.min(Math.max(most - half, wanted - half), wanted));
      return [middle - half, middle + half];
    });
    this.zoomTo(zoom.some(Boolean) ? zoom : undefined);
  }
}
