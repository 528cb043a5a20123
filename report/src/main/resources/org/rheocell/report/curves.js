// Finds the points of a drawn panel by their pixels or their times, and puts them into words.
'use strict';

const isModel = series => ['dashed', 'dotted'].includes(series.style);

/** Of the point whose coordinate is nearest to a value. */
function nearestIndex(points, coordinate, value) {
  const gaps = points.map(p => Math.abs(p[coordinate] - value));
  return gaps.indexOf(Math.min(...gaps));
}

class Curves {
  /** So many pixels from a point, the reader means it. */
  static REACH = 12;

  static MOST_LINES = 8;

  /** box has the axes' edges in pixels, and ranges their ends in drawn units. */
  constructor(panel, box, ranges) {
    Object.assign(this, {panel, box, ranges});
    this.list = panel.series
      .map(series => ({series, points: drawablePoints(panel, series), isModel: isModel(series)}))
      // A level model is only there to guide the eye.
      .filter(({points, isModel}) => points.length && !(isModel && points.every(p => p[1] === points[0][1])))
      .sort((a, b) => a.isModel - b.isModel);
    // An overlay is of another sweep point than the film.
    this.timed = this.list.filter(curve => !curve.series.overlay && curve.points[0][3] !== undefined);
  }

  pixelOf(point) {
    const {left, right, top, bottom} = this.box;
    const [u, v] = this.ranges.map(([low, high], axis) => (toDrawn(this.panel, axis, point[axis]) - low) / (high - low));
    return [left + u * (right - left), bottom - v * (bottom - top)];
  }

  /** In drawn units. */
  placeOf([x, y]) {
    const {left, right, top, bottom} = this.box;
    const shares = [(x - left) / (right - left), (bottom - y) / (bottom - top)];
    return this.ranges.map(([low, high], axis) => low + shares[axis] * (high - low));
  }

  contains([x, y]) {
    const {left, right, top, bottom} = this.box;
    return x > left - 1 && x < right + 1 && y > top - 1 && y < bottom + 1;
  }

  /** The curve, index and distance of the nearest point in view, if there is one. */
  nearestOf(curves, [x, y]) {
    let best;
    for (const curve of curves) {
      curve.points.forEach((point, index) => {
        const pixel = this.pixelOf(point);
        const distance = Math.hypot(pixel[0] - x, pixel[1] - y);
        if (this.contains(pixel) && !(best?.distance <= distance)) best = {curve, index, distance};
      });
    }
    return best;
  }

  /** Models and clouds have the most points, and would win nearly everywhere. So they are read only away from the data. */
  nearest(pixel) {
    const isDense = curve => curve.isModel || curve.series.style === 'cloud';
    const datum = this.nearestOf(this.list.filter(curve => !isDense(curve)), pixel);
    const other = this.nearestOf(this.list.filter(isDense), pixel);
    return !datum || (datum.distance > Curves.REACH && other?.distance < Curves.REACH) ? other : datum;
  }

  /** The time at the nearest place on a curve, which may lie between two points of a line. */
  timeAt([x, y]) {
    let best = {distance: Infinity};
    for (const {series, points} of this.timed) {
      points.forEach((point, k) => {
        const next = (isLine(series) && points[k + 1]) || point;
        const [[x0, y0], [x1, y1]] = [this.pixelOf(point), this.pixelOf(next)];
        const along = ((x - x0) * (x1 - x0) + (y - y0) * (y1 - y0)) / ((x1 - x0) ** 2 + (y1 - y0) ** 2);
        const share = Math.max(0, Math.min(1, along || 0));
        const foot = [x0 + share * (x1 - x0), y0 + share * (y1 - y0)];
        const distance = Math.hypot(foot[0] - x, foot[1] - y);
        if (distance < best.distance && this.contains(foot)) best = {distance, time: point[3] + share * (next[3] - point[3])};
      });
    }
    return best.time;
  }

  /** The film's time for a point that is being read. An overlay has times of its own, so the film goes to the same x. */
  timeOf({curve, index}) {
    const point = curve.points[index];
    if (this.panel.timeAxis || !curve.series.overlay) return point[this.panel.timeAxis ? 0 : 3];
    const own = this.timed[0]?.points;
    return own?.[nearestIndex(own, 0, point[0])][3];
  }

  /** Where the first curve is at a time, if it is anywhere. Times are kept to seven digits. */
  pixelAt(time) {
    const {series, points} = this.timed[0] ?? {points: []};
    const slack = 1e-6 * Math.abs(time);
    const k = points.findIndex(p => p[3] >= time - slack);
    if (k < 0) return undefined;
    if (points[k][3] <= time + slack) return this.pixelOf(points[k]);
    if (k === 0 || !isLine(series)) return undefined;
    const share = (time - points[k - 1][3]) / (points[k][3] - points[k - 1][3]);
    const [from, to] = [this.pixelOf(points[k - 1]), this.pixelOf(points[k])];
    return from.map((value, axis) => value + share * (to[axis] - value));
  }

  /** Lines of text: a point's x, its own value, and those of the nearest curves that have one value at that x. */
  describe({curve, index}) {
    const {panel} = this;
    const point = curve.points[index];
    const x = hasCategories(panel) ? categoryAt(panel, point[0]) : estimateText(point[0], point[4]);
    // An overlay's curves share their names, and so have labels.
    const line = ({series}, p) => `${series.label ?? (series.name || panel.yLabel)}: ${estimateText(p[1], p[2])}`;
    const others = this.list
      .filter(other => other !== curve && !other.series.thin && isMonotonic(other.points))
      .map(other => [other, other.points.find(p => p[0] === point[0])])
      .filter(([, p]) => p)
      .sort(([, a], [, b]) => Math.abs(a[1] - point[1]) - Math.abs(b[1] - point[1]));
    return [
      `${panel.xLabel} = ${x}` + (point[3] === undefined ? '' : `, t = ${shortNumber(point[3])}`),
      ...[[curve, point], ...others].slice(0, Curves.MOST_LINES).map(pair => line(...pair))
    ];
  }
}
