// The main plot. ECharts does the zooming and the hovering.

const round = (value) => Number(value.toPrecision(12));

/** The round values within a range of logarithms. */
function logarithmicTicks([low, high]) {
  const ticks = [];
  if (high - low < 1) {
    const step = tickInterval((10 ** high - 10 ** low) / 6);
    for (let i = Math.ceil(10 ** low / step); i * step <= 10 ** high; i++) {
      ticks.push(round(i * step));
    }
    return ticks;
  }
  for (let exponent = Math.floor(low); exponent <= high; exponent++) {
    ticks.push(...(high - low > 4 ? [1] : [1, 2, 5]).map((step) => round(step * 10 ** exponent)));
  }
  return ticks.filter((tick) => Math.log10(tick) >= low && Math.log10(tick) <= high);
}

class ResponsePlot {
  logarithmic = false;
  hidden = new Set(['samples', 'expansions', 'extremes', 'inner-margins', 'reference-steady']);
  layers = [];
  margin = null;
  point = null;

  /** Calls onPick with what was clicked, and onView with the part of the sweep that is in view. */
  constructor(data, onPick, onView) {
    this.data = data;
    this.onView = onView;
    this.view = this.whole();
    const node = byId('response-plot');
    this.chart = chartIn(node);
    this.chart.getZr().on('click', ({ offsetX, offsetY }) => {
      const picked = this.nearest(offsetX, offsetY);
      if (picked) {
        onPick(picked);
      }
    });
    this.chart.on('datazoom', () => this.followZoom());
    // Without Ctrl the wheel scrolls the page; ECharts would swallow it.
    node.addEventListener('wheel', (event) => event.ctrlKey || event.stopPropagation(), true);
    byId('reset').onclick = () => this.reset();
    const inside = { type: 'inside', filterMode: 'none', preventDefaultMouseMove: false };
    this.chart.setOption(option({
      ...this.axes(),
      dataZoom: [{ ...inside, xAxisIndex: 0 }, { ...inside, yAxisIndex: 0 }],
      markLine: { z: 0 },
      toolbox: { top: -100, feature: { dataZoom: { filterMode: 'none' } } },
    }));
  }

  /** Plots logarithms on a linear axis: the log axis of ECharts has no ticks within a decade. */
  height = (y) => (this.logarithmic ? Math.log10(Math.max(y, this.data.logarithmic[0] / 1e3)) : y);

  whole() {
    const { window, logarithmic } = this.data;
    return { x: window.x, y: this.logarithmic ? logarithmic.map(Math.log10) : window.y };
  }

  axes() {
    const { x, y } = this.whole();
    const xAxis = sweepAxis(this.data, this.view.x, this.chart);
    const yAxis = axis(this.data.metricAxis, this.view.y, NAME_GAP, 7);
    yAxis.axisLabel.show = yAxis.splitLine.show = !this.logarithmic;
    yAxis.name = this.logarithmic ? this.data.metricAxis : yAxis.name;
    return { xAxis: { ...xAxis, min: x[0], max: x[1] }, yAxis: { ...yAxis, min: y[0], max: y[1] } };
  }

  show(levels) {
    this.layers = layersOf(this.data, levels);
    byId('layers').replaceChildren(...this.layers.map(({ id, pen, label }) => {
      const box = element('input', { type: 'checkbox', name: id, checked: !this.hidden.has(id) });
      box.onchange = () => {
        this.hidden[box.checked ? 'delete' : 'add'](id);
        this.draw();
      };
      return element('label', {}, box, ...key(pen, label));
    }));
    this.draw();
  }

  scale(logarithmic) {
    this.logarithmic = logarithmic;
    this.view.y = this.whole().y;
    this.draw();
    const [startValue, endValue] = this.view.x;
    this.chart.dispatchAction({
      type: 'dataZoom',
      batch: [{ dataZoomIndex: 0, startValue, endValue }, { dataZoomIndex: 1, start: 0, end: 100 }],
    });
  }

  reset() {
    this.chart.dispatchAction({ type: 'dataZoom', start: 0, end: 100 });
  }

  /** Marks the chosen point, and the part of a margin that the plots below follow. */
  mark(point, margin) {
    this.point = point;
    this.margin = margin;
    this.chart.setOption({ series: this.marks() });
  }

  followZoom() {
    const corner = (x, y) => this.chart.convertFromPixel('grid', [x, y]).map(round);
    const [left, bottom] = corner(GRID.left, this.chart.getHeight() - GRID.bottom);
    const [right, top] = corner(this.chart.getWidth() - GRID.right, GRID.top);
    this.view = { x: [left, right], y: [bottom, top] };
    const narrowed = (part, all) => part[1] - part[0] < 0.995 * (all[1] - all[0]);
    byId('reset').disabled = !['x', 'y'].some((i) => narrowed(this.view[i], this.whole()[i]));
    this.chart.setOption({ ...this.axes(), series: [this.gridLines()] });
    this.onView(this.view.x);
  }

  shown = () => this.layers.filter(({ id }) => !this.hidden.has(id));

  /** The marker under a pixel, or else the nearest solved point: a curve has few of them. */
  nearest(x, y) {
    const closest = (picks, reach) => picks.reduce((best, picked) => {
      const [across, down] = this.chart.convertToPixel('grid', this.item(picked).value);
      const distance = Math.hypot(across - x, down - y);
      return distance < best.distance ? { picked, distance } : best;
    }, { distance: reach }).picked;
    return closest(this.shown().flatMap((layer) => layer.markers ?? []).reverse(), 8)
      ?? closest(this.shown().flatMap((layer) => layer.picks ?? []), 80);
  }

  draw() {
    const shown = this.shown();
    const series = [
      this.gridLines(),
      ...shown.map((layer) => this.series(layer)),
      this.targets(shown.flatMap((layer) => layer.picks ?? [])),
      ...this.marks(),
    ];
    this.chart.setOption({ ...this.axes(), series }, { replaceMerge: ['series'] });
    // A finger that drags has to scroll the page.
    if (!matchMedia('(pointer: coarse)').matches) {
      this.chart.dispatchAction({
        type: 'takeGlobalCursor',
        key: 'dataZoomSelect',
        dataZoomSelectActive: true,
      });
    }
  }

  series({ id, pen, lines, rings, markers, dots }) {
    if (dots) {
      return dotSeries(id, pen, dots, this.height);
    }
    if (markers) {
      return { ...markerSeries(id, pen, markers.map(this.item)), tooltip: this.tooltip };
    }
    return lines ? lineSeries(id, pen, lines, this.height) : this.region(id, pen, rings);
  }

  item = (picked) => ({
    value: [picked.point.at, this.height(picked.point.metric)],
    // A function, since ECharts copies all that an option holds.
    pick: () => picked,
  });

  tooltip = {
    formatter: ({ data }) => {
      const { name, point } = data.pick();
      return tip(element('b', {}, name), place(this.data, point), leadingDeviations(this.data, point));
    },
  };

  /** The solved points along the curves, unseen, for their tooltips. */
  targets(picks) {
    return {
      id: 'targets',
      type: 'scatter',
      z: 7,
      progressive: 0,
      large: true,
      largeThreshold: 1,
      emphasis: { disabled: true },
      symbolSize: 12,
      itemStyle: { color: 'rgba(0, 0, 0, 0)' },
      tooltip: this.tooltip,
      data: picks.map(this.item),
    };
  }

  /** One path of all the rings, so that the non-zero winding rule leaves the holes open. */
  region(id, pen, rings) {
    const renderItem = (_, api) => {
      const path = (ring) => ring.x.map((x, i) => api.coord([x, this.height(ring.y[i])]).join(' '));
      return {
        type: 'path',
        shape: { pathData: rings.map((ring) => `M${path(ring).join('L')}Z`).join('') },
        style: { fill: pen.fill, stroke: pen.colour, lineWidth: pen.width, lineJoin: 'round' },
      };
    };
    return { id, type: 'custom', silent: true, clip: true, z: pen.z, renderItem, data: [[0, 0]] };
  }

  gridLines() {
    const ticks = this.logarithmic ? logarithmicTicks(this.view.y) : [];
    const markLine = {
      silent: true,
      symbol: 'none',
      precision: 12,
      lineStyle: { color: '#edf0f3', type: 'solid' },
      label: { position: 'start', distance: 8, color: INK, formatter: ({ name }) => name },
      data: ticks.map((tick) => ({ name: number(tick, 10), yAxis: Math.log10(tick) })),
    };
    return { id: 'grid', type: 'line', data: [], markLine };
  }

  marks() {
    const followed = this.margin?.y && !this.hidden.has('margins') ? [this.margin] : [];
    const ring = {
      id: 'chosen',
      type: 'scatter',
      z: 11,
      silent: true,
      symbolSize: 21,
      itemStyle: { color: 'transparent', borderColor: INK, borderWidth: 1.5, opacity: 1 },
      data: this.point ? [[this.point.at, this.height(this.point.metric)]] : [],
    };
    return [lineSeries('followed', { colour: BLUE, width: 2.4, z: 5 }, followed, this.height), ring];
  }
}

