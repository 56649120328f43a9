// The deviations along an edge of the envelope or one margin, and the shares along the top of the envelope.

const PARAMETER_PENS = [
  { colour: BLUE },
  { colour: VERMILION, dash: [8, 3] },
  { colour: GREEN, dash: [2, 2] },
  { colour: '#cc79a7', dash: [10, 3, 2, 3] },
  { colour: '#e69f00', dash: [4, 3] },
  { colour: '#56b4e9', dash: [10, 2, 2, 2, 2, 2] },
].map((pen) => ({ ...pen, width: 2 }));
const MINOR_PEN = { colour: '#c3c9cf', width: 0.8, z: 2 };

/** In thousandths. The steps are fine at the low end, where most of many parameters lie. */
const SHARE_GRADES = [0, 10, 100, 250, 500];

const gradeColour = (grade) =>
  echarts.color.lerp(grade / (SHARE_GRADES.length - 1), ['#fdf3e3', VERMILION]);

const indexOn = (margin, point) =>
  margin.x.findIndex((x, i) => [[x, point?.at], [margin.y[i], point?.metric]]
    .every(([drawn, exact]) => Math.abs(drawn - exact) <= 1e-8 * Math.abs(exact)));

/** The part of a margin between two turns that holds a point, or else its highest point. */
function partAround(margin, point) {
  const { x, y, epsilon } = margin;
  const found = indexOn(margin, point);
  const centre = found >= 0 ? found : y.indexOf(y.reduce((a, b) => Math.max(a, b)));
  let from = Math.max(0, centre - 1);
  let to = from + 1;
  const goesOn = (i) => (x[i + 1] - x[i]) * (x[to] - x[from]) >= 0;
  while (from > 0 && goesOn(from - 1)) {
    from--;
  }
  while (to + 1 < x.length && goesOn(to)) {
    to++;
  }
  const cut = (values) => values.slice(from, to + 1);
  return { x: cut(x), y: cut(y), epsilon: epsilon.map(cut) };
}

const ends = (values) => [Math.min, Math.max].map((end) => values.reduce((a, b) => end(a, b)));

class GoverningPlots {
  /** Calls onMargin with the margin that the reader chooses. */
  constructor(data, onMargin) {
    this.data = data;
    this.range = data.window.x;
    this.many = data.uncertain.length > PARAMETER_PENS.length;
    byId('governing').hidden = false;
    byId('share-plot').style.height = `${this.many ? 60 + 16 * data.uncertain.length : 200}px`;
    this.epsilonChart = chartIn(byId('epsilon-plot'));
    this.shareChart = chartIn(byId('share-plot'));
    byId('margin').onchange = ({ target }) => onMargin(this.choices[target.selectedIndex]);
  }

  offer(levels) {
    const label = (margin, m) => (margin.y
      ? `margin ${m - 1} (${margin.closed ? 'closed, ' : ''}${this.data.sweep} ${ends(margin.x).map((x) => number(x, 5)).join(' to ')})`
      : `the ${margin.top ? 'top' : 'bottom'} of the envelope`);
    const choices = (level) => [...level.edges, ...level.margins];
    this.choices = levels.flatMap(choices);
    byId('margin').replaceChildren(...levels.flatMap((level) => choices(level).map((margin, m) =>
      element('option', {}, label(margin, m) + (levels.length > 1 ? `, ${level.name}` : '')))));
  }

  /** Shows an edge, or a margin with one part of it in the foreground. */
  show(margin, part, point) {
    byId('governing').hidden = !margin;
    this.margin = margin;
    if (!margin) {
      return;
    }
    byId('margin').selectedIndex = this.choices.indexOf(margin);
    const level = this.data.levels.find(({ edges, margins }) => [...edges, ...margins].includes(margin));
    // With few parameters, each keeps its colour at every radius.
    const order = this.many ? level.ranked : this.data.uncertain.map((_, p) => p);
    const onMargin = part ? indexOn(margin, point) >= 0 : margin.top && point === level.peak;
    this.drawEpsilon(margin, part, order, onMargin ? point : null);
    if (level !== this.level) {
      this.level = level;
      this.drawShares(level, order);
    }
  }

  /** The axis of the plots above, unless the margin would be a speck on it. */
  epsilonAxis() {
    const [from, to] = ends(this.margin.x);
    const speck = to - from < 0.2 * (this.range[1] - this.range[0]);
    return sweepAxis(this.data, speck ? roomy([from, to]) : this.range, this.epsilonChart);
  }

  zoom(range) {
    this.range = range;
    if (this.margin) {
      this.epsilonChart.setOption({ xAxis: this.epsilonAxis() });
      this.shareChart.setOption({ xAxis: sweepAxis(this.data, range, this.shareChart) });
    }
  }

  drawEpsilon(margin, part, order, point) {
    const pen = (rank) => PARAMETER_PENS[rank] ?? MINOR_PEN;
    const scales = this.data.uncertain.map(({ scale }) => scale);
    // Beside a wide tolerance, a tight one would look like a flat line.
    const relative = Math.max(...scales) > 10 * Math.min(...scales);
    const unit = (p) => (relative ? scales[p] : 1);
    const largest = margin.epsilon.map((along, p) => along.reduce((a, b) => Math.max(a, Math.abs(b)), 0) / unit(p));
    const reach = 1.1 * Math.max(...largest) || 1;
    const line = (id, style, { x, epsilon }, p) =>
      lineSeries(`${id}-${p}`, style, [{ x, y: epsilon[p] }], (y) => (y ?? NaN) / unit(p));
    const faint = (rank) => ({ colour: echarts.color.lerp(0.75, [pen(rank).colour, '#fff']), width: 0.8, z: 1 });
    const lines = order.flatMap((p, rank) => [
      line('epsilon', pen(rank), part ?? margin, p),
      ...(part && !this.many ? [line('rest', faint(rank), margin, p)] : []),
    ]);
    const dots = order.slice(0, point ? PARAMETER_PENS.length : 0).map((p, rank) => ({
      ...markerSeries(`dot-${p}`, { shape: 'circle', fill: pen(rank).colour, size: 9 },
        [[point.at, point.epsilon[p] / unit(p)]]),
      tooltip: { formatter: () => tip(`${this.data.uncertain[p].name}: ε = ${signed(point.epsilon[p], 4)}`) },
    }));
    this.epsilonChart.setOption(option({
      xAxis: this.epsilonAxis(),
      yAxis: axis(relative ? 'ε over its tolerance' : 'ε', [-reach, reach], NAME_GAP),
      series: [...lines, ...dots],
    }), true);
    const label = (p) => this.data.uncertain[p].name + (relative ? `, tolerance ${number(scales[p], 3)}` : '');
    const keys = order.slice(0, PARAMETER_PENS.length).map((p, rank) => [pen(rank), label(p)]);
    const rest = order.length - keys.length;
    showKeys(byId('epsilon-keys'), rest ? [...keys, [MINOR_PEN, `${rest} more`]] : keys);
  }

  drawShares(level, order) {
    byId('share-heading').textContent = `Shares on the highest margin within ${level.name}`;
    const [from, to] = this.data.window.x;
    const edge = (column) => from + ((to - from) * column) / level.shares[0].length;
    const rows = order.map((p) => ({ name: this.data.uncertain[p].name, shares: level.shares[p] }));
    const xAxis = sweepAxis(this.data, this.range, this.shareChart);
    const { keys, ...parts } = (this.many ? shareMap : shareStack)(this.data, rows, edge);
    this.shareChart.setOption(option({ xAxis, ...parts }), true);
    showKeys(byId('share-keys'), keys);
  }
}

/** For few parameters: areas that add up to the whole. */
function shareStack(data, rows, edge) {
  const fill = (r) => echarts.color.lerp(0.3, [PARAMETER_PENS[r].colour, '#fff']);
  const formatter = ([{ dataIndex }]) => tip(
    `${data.sweep} = ${number(edge(dataIndex + 0.5), 5)}`,
    ...rows.map(({ name, shares }) =>
      shares[dataIndex] >= 0 && `${name}: ${percent(shares[dataIndex] / 1000)}`));
  // ECharts draws the last side of an area askew, so that side lies beyond the plot.
  const middle = (c) => edge(c + (c + 1 < rows[0].shares.length ? 0.5 : 9));
  // Each area reaches from zero to its running total, behind the ones before it.
  const total = (r, c) => rows.slice(0, r + 1).reduce((sum, row) => sum + row.shares[c], 0) / 10;
  return {
    keys: rows.map(({ name }, r) => [{ fill: fill(r) }, name]),
    tooltip: { ...option().tooltip, trigger: 'axis', formatter },
    yAxis: axis('share, %', [0, 100], NAME_GAP),
    series: rows.map(({ shares }, r) => ({
      id: `share-${r}`,
      type: 'line',
      symbol: 'none',
      z: 10 - r,
      zlevel: 0, // Without it ECharts warns on hovering.
      emphasis: { disabled: true },
      lineStyle: { color: '#fff', width: 1 },
      areaStyle: { color: fill(r), opacity: 1 },
      data: shares.map((share, c) => [middle(c), share < 0 ? NaN : total(r, c)]),
    })),
  };
}

/** For many parameters: a row for each, darker where its share is larger. */
function shareMap(data, rows, edge) {
  const labels = SHARE_GRADES.map((low, g) => `${low / 10}–${(SHARE_GRADES[g + 1] ?? 1000) / 10} %`);
  const cells = [];
  rows.forEach(({ shares }, row) => {
    const grades = shares.map((share) => SHARE_GRADES.filter((low) => share >= low).length - 1);
    for (let start = 0, end = 1; start < grades.length; end++) {
      if (grades[end] !== grades[start]) {
        cells.push([edge(start), edge(end), row, grades[start]]);
        start = end;
      }
    }
  });
  const renderItem = (_, api) => {
    const [x, y] = api.coord([api.value(0), api.value(2)]);
    const width = api.coord([api.value(1), 0])[0] - x + 0.5;
    return { type: 'rect', shape: { x, y: y - 7, width, height: 14 }, style: { fill: gradeColour(api.value(3)) } };
  };
  const formatter = ({ value: [from, to, row, grade] }) =>
    tip(`${rows[row].name}: ${labels[grade]}`, `${data.sweep} ${number(from, 4)} to ${number(to, 4)}`);
  return {
    keys: labels.map((label, grade) => [{ fill: gradeColour(grade) }, label]),
    yAxis: {
      type: 'category',
      inverse: true,
      data: rows.map(({ name }) => name),
      axisLine: { show: false },
      axisTick: { show: false },
      z: 5,
      axisLabel: {
        color: INK,
        interval: 0,
        inside: rows.some(({ name }) => name.length > 8),
        textBorderColor: '#fff',
        textBorderWidth: 3,
      },
    },
    series: [{
      id: 'share-map',
      type: 'custom',
      clip: true,
      progressive: 0,
      encode: { x: [0, 1], y: 2 },
      renderItem,
      tooltip: { formatter },
      data: cells.filter((cell) => cell[3] >= 0),
    }],
  };
}

