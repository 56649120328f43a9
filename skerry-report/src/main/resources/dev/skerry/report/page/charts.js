// The look that all plots share. The hues are Okabe and Ito's, for colour-blind readers.

const INK = '#1b1f23';
const GREY = '#8c959d';
const BLUE = '#0072b2';
const VERMILION = '#d55e00';
const GREEN = '#009e73';
const PURPLE = '#9c3a78';
const FONT = getComputedStyle(document.body).fontFamily;

/** The room around the plots that share the sweep's axis, so that they line up. */
const GRID = { left: 74, right: 22, top: 14, bottom: 44 };

/** Outlines in a square from −6 to 6. */
const SHAPES = {
  circle: 'M-5 0A5 5 0 0 0 5 0A5 5 0 0 0 -5 0Z',
  square: 'M-5 -5H5V5H-5Z',
  diamond: 'M0 -6L6 0L0 6L-6 0Z',
  triangle: 'M0 -6L6 5H-6Z',
  wedge: 'M0 6L6 -5H-6Z',
  star: 'M0 -6L1.5 -1.7H6L2.4 1L3.7 5.4L0 2.7L-3.7 5.4L-2.4 1L-6 -1.7H-1.5Z',
  cross: 'M0 -2L4 -6L6 -4L2 0L6 4L4 6L0 2L-4 6L-6 4L-2 0L-6 -4L-4 -6Z',
};

function chartIn(node, onResize) {
  const chart = echarts.init(node);
  new ResizeObserver(() => {
    if (node.clientWidth !== chart.getWidth() || node.clientHeight !== chart.getHeight()) {
      chart.resize();
      onResize?.();
    }
  }).observe(node);
  return chart;
}

const option = (parts) => ({
  animation: false,
  textStyle: { fontFamily: FONT },
  tooltip: { confine: true, transitionDuration: 0, padding: [4, 8], textStyle: { fontSize: 13 } },
  grid: GRID,
  ...parts,
});

/** The content of a tooltip, as elements: ECharts would read a string as markup. */
const tip = (...lines) =>
  element('div', { style: 'white-space: normal; max-width: 300px' },
    ...lines.filter(Boolean).map((line) => element('div', {}, line)));

/** How far from a vertical axis its name stands, within GRID. */
const NAME_GAP = 58;

const superscript = (integer) =>
  String(integer).replace(/./g, (sign) => (sign === '-' ? '⁻' : '⁰¹²³⁴⁵⁶⁷⁸⁹'[sign]));

/**
 * An axis over a range, whose ends are labelled only if they fall on a tick. Very large or small
 * values share a power of ten, which follows the name.
 */
function axis(name, [min, max], nameGap, splitNumber = 5) {
  const size = Math.max(Math.abs(min), Math.abs(max));
  const exponent = size >= 0.02 && size < (min < 0 ? 1e3 : 1e5) ? 0 : 3 * Math.floor(Math.log10(size) / 3);
  const short = name.length > 48 ? `${name.slice(0, 47)}…` : name;
  const interval = tickInterval((max - min) / splitNumber);
  const onTick = (end) => Math.abs(end / interval - Math.round(end / interval)) < 1e-6;
  return {
    type: 'value',
    name: exponent ? `${short} (×10${superscript(exponent)})` : short,
    nameLocation: 'middle',
    nameGap,
    nameTextStyle: { color: INK, fontSize: 13 },
    min,
    max,
    splitNumber,
    minInterval: interval,
    maxInterval: interval,
    axisLine: { show: true, onZero: false, lineStyle: { color: GREY } },
    axisTick: { show: false },
    axisLabel: {
      color: INK,
      hideOverlap: true,
      showMinLabel: onTick(min),
      showMaxLabel: onTick(max),
      formatter: (value) => number(value / 10 ** exponent, 10),
    },
    splitLine: { lineStyle: { color: '#edf0f3' } },
  };
}

function tickInterval(rough) {
  const power = 10 ** Math.floor(Math.log10(rough));
  return Number((power * [1, 2, 5, 10].find((step) => 1.5 * step * power >= rough)).toPrecision(1));
}

const sweepAxis = (data, range, chart) =>
  axis(data.sweepAxis, range, 26, Math.max(3, Math.round(chart.getWidth() / 110)));

/** The range of some values, with a little room. */
function roomy(values) {
  const low = values.reduce((a, b) => Math.min(a, b));
  const high = values.reduce((a, b) => Math.max(a, b));
  const size = Math.max(Math.abs(low), Math.abs(high));
  const room = high - low > 1e-9 * size ? 0.08 * (high - low) : 0.1 * size || 1;
  return [low - room, high + room];
}

/** Several lines as one series, with a break between them. */
function lineSeries(id, pen, lines, height = (y) => y) {
  const vertices = (line) => [[NaN, NaN], ...line.x.map((x, i) => [x, height(line.y[i])])];
  return {
    id,
    type: 'line',
    silent: true,
    showSymbol: false,
    emphasis: { disabled: true },
    z: pen.z ?? 3,
    lineStyle: { color: pen.colour, width: pen.width, type: pen.dash ?? 'solid', join: 'round' },
    data: lines.flatMap(vertices),
  };
}

const markerSeries = (id, pen, data) => ({
  id,
  type: 'scatter',
  z: pen.z ?? 8,
  symbol: `path://${SHAPES[pen.shape]}`,
  symbolSize: pen.size,
  itemStyle: { color: pen.fill, borderColor: INK, borderWidth: 1, opacity: 1 },
  data,
});

/** Many small markers with no outline, which cannot be clicked. */
const dotSeries = (id, pen, { x, y }, height = (value) => value) => ({
  ...markerSeries(id, pen, x.map((at, i) => [at, height(y[i])])),
  itemStyle: { color: pen.fill, opacity: 1 },
  silent: true,
  progressive: 0,
  large: true,
});

/** A sample of a pen and its label, for a legend. */
function key(pen, label) {
  const part = (tag, attributes) => {
    const node = document.createElementNS('http://www.w3.org/2000/svg', tag);
    Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value));
    return node;
  };
  const width = pen.shape ? 14 : 26;
  const svg = part('svg', { width, height: 14, viewBox: `${-width / 2} -7 ${width} 14` });
  const outline = pen.shape ? SHAPES[pen.shape] : pen.fill ? 'M-12 -6H12V6H-12Z' : 'M-13 0.5H13';
  svg.append(part('path', {
    d: outline,
    fill: pen.fill ?? 'none',
    stroke: pen.shape && !pen.bare ? INK : pen.colour ?? 'none',
    'stroke-width': pen.width ?? 1,
    'stroke-dasharray': pen.dash?.join(' ') ?? 'none',
    transform: pen.shape ? `scale(${Math.min(1.1, pen.size / 12)})` : 'scale(1)',
  }));
  return [svg, label];
}

const showKeys = (node, keys) =>
  node.replaceChildren(...keys.map(([pen, label]) => element('span', {}, ...key(pen, label))));

