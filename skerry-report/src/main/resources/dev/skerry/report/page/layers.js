// What the main plot can show. A layer is a legend entry, and lines, regions or markers.

const STABILITY_DASHES = { stable: undefined, unstable: [6, 4], unknown: [2, 3] };
const STABILITY_WORDS = { stable: 'stable', unstable: 'unstable', unknown: 'stability unknown' };
const CRITICAL_PEN = { shape: 'star', fill: '#f0e442', size: 16, z: 9 };
const BIFURCATION_PENS = {
  fold: { shape: 'circle', fill: '#fff', size: 9 },
  torus: { shape: 'diamond', fill: '#fff', size: 11 },
  'period-doubling': { shape: 'wedge', fill: '#fff', size: 11 },
  branch: { shape: 'square', fill: '#fff', size: 9 },
  hopf: { shape: 'square', fill: INK, size: 9 },
};

/** A layer for each stability that the stretches of a response have, and the same for its isolas. */
function responseLayers(name, stretches) {
  return [false, true].flatMap((isola) =>
    Object.entries(STABILITY_DASHES).map(([stability, dash]) => ({
      id: `${isola ? 'isola' : name}-${stability}`,
      label: `${isola ? 'isola' : name}, ${STABILITY_WORDS[stability]}`,
      pen: { colour: isola ? VERMILION : INK, width: isola ? 2.6 : 1.7, dash, z: 6 },
      lines: stretches.filter((part) => part.isola === isola && part.stability === stability),
    }))).filter((layer) => layer.lines.length);
}

/** A point that can be clicked, with what it is; on a margin, also which one. */
const pick = (point, name, more) => ({ point, name, ...more });

const worstPeak = (level) => pick(level.peak, `Worst periodic peak within ${level.name}`);

function envelopeLayers(levels) {
  return levels.map((level, i) => {
    const depth = (levels.length - 1 - i) / Math.max(1, levels.length - 1);
    const fill = echarts.color.lerp(depth, ['#d3e6f4', '#6faed6']);
    return {
      id: `envelope-${level.radius}`,
      label: `envelope within ${level.name}`,
      pen: { fill, colour: fill, width: 0.7, z: 1 + depth / 2 },
      rings: level.rings,
    };
  }).reverse();
}

function levelLayers(levels) {
  const gather = (part) => levels.flatMap((level) => part(level, level.name));
  const pen = { colour: BLUE, width: levels.length > 1 ? 0.7 : 1.1, z: 4 };
  const outline = (stability) => gather((level) => level.outline.filter((part) => part.stability === stability));
  const margins = Object.entries(STABILITY_DASHES).map(([stability, dash]) => ({
    id: `margins-${stability}`,
    label: `margin, ${STABILITY_WORDS[stability]}`,
    pen: { ...pen, dash: dash?.map((length) => 0.7 * length) },
    lines: outline(stability),
  })).filter((layer) => layer.lines.length);
  if (margins.length) {
    margins[0].id = 'margins';
    margins[0].picks = gather((level, radius) => level.margins.flatMap((margin, m) =>
      margin.points.map((point) => pick(point, `Margin ${m + 1}, ${radius}`, { margin }))));
  }
  return [
    {
      id: 'unstable-bands',
      label: 'only unstable orbits known',
      pen: { fill: '#efefef', colour: '#efefef', width: 0.7, z: 1.8 },
      // Overlaid radii are told apart by their shades.
      rings: levels.length === 1 ? levels[0].unstable : [],
    },
    ...margins,
    {
      id: 'inner-margins',
      label: 'margins inside the envelope',
      pen: { ...pen, colour: '#7fb0d4' },
      lines: gather((level) => level.inside),
    },
    {
      id: 'samples',
      label: 'sampled realisations',
      pen: { colour: '#606970', width: 0.6, z: 2 },
      lines: gather((level) => level.samples),
    },
    {
      id: 'expansions',
      label: 'expansion paths',
      pen: { colour: GREEN, width: 2, z: 7 },
      lines: gather((level) => level.expansions),
      picks: gather((level, radius) => level.expansions.flatMap((path) =>
        path.points.map((point) => pick(point, `Expansion path to ${radius}`)))),
    },
    {
      id: 'extremes',
      label: 'furthest bifurcations',
      pen: { shape: 'circle', fill: BLUE, size: 7 },
      markers: gather((level, radius) =>
        level.extremes.map((point) => pick(point, `Furthest ${point.name}, ${radius}`))),
    },
    {
      id: 'peak',
      label: 'worst periodic peak',
      pen: { shape: 'triangle', fill: VERMILION, size: 11, z: 9 },
      markers: levels.filter((level) => level.peak && !level.steady?.isPeriodicPeak).map(worstPeak),
    },
    {
      id: 'escapes',
      label: 'outside the envelope',
      pen: { shape: 'diamond', fill: VERMILION, size: 12, z: 9 },
      markers: gather((level, radius) =>
        level.escapes.map((point) => pick(point, `Outside the answer within ${radius}`))),
    },
  ];
}

/** The worst motion of a level or of the reference system; an orbit if it is the periodic peak. */
function worstMotion({ steady, peak, name }) {
  const title = name ? `Worst steady motion within ${name}` : 'Worst steady motion of the reference system';
  return steady?.peak && pick(steady.isPeriodicPeak ? peak : steady.peak, title);
}

/** The scopes are the levels on show, or the reference system if there are none. */
function steadyLayers(data, scopes) {
  const searched = scopes.filter(({ steady }) => steady);
  const bottom = data.window.y[0];
  const top = Math.max(data.window.y[1], data.logarithmic?.[1] ?? -Infinity);
  const strips = (id, label, fill, z, spans) => ({
    id,
    label,
    pen: { fill, colour: fill, width: 1.5, z },
    rings: (spans ?? []).map(([from, to]) => ({ x: [from, to, to, from], y: [bottom, bottom, top, top] })),
  });
  const widest = searched.at(-1)?.steady;
  return [
    {
      id: 'steady',
      label: 'highest steady motion',
      pen: { colour: PURPLE, width: searched.length > 1 ? 1.4 : 2.4, z: 5 },
      lines: searched.flatMap(({ steady }) => steady.edge),
    },
    {
      id: 'reference-steady',
      label: 'the same for the reference system',
      pen: { colour: PURPLE, width: 1.4, dash: [2, 2], z: 6 },
      lines: (data.levels.length && data.reference.steady?.edge) || [],
    },
    {
      id: 'worst-motion',
      label: 'worst steady motion',
      pen: { shape: 'triangle', fill: PURPLE, size: 13, z: 10 },
      markers: searched.map(worstMotion).filter(Boolean),
    },
    strips('no-stable-orbit', 'stable orbits can be absent', '#fdf8d8', 0.2, widest?.noStableOrbit),
    strips('escape-range', 'escape possible', '#f8dcc8', 0.4, widest?.escapes),
    {
      id: 'escape',
      label: 'escape',
      pen: { shape: 'triangle', fill: INK, size: 13, z: 10 },
      markers: widest?.escape ? [pick(widest.escape, 'An escape starts here')] : [],
    },
  ];
}

const OVERLAY_PENS = [[GREEN, 'circle'], ['#e69f00', 'square'], ['#56b4e9', 'diamond'], [GREY, 'wedge']]
  .map(([fill, shape]) => ({ fill, shape, size: 6, z: 7, bare: true }));

function overlayLayers({ overlays }, level) {
  return overlays.flatMap((dots, o) => {
    const pen = OVERLAY_PENS[o % OVERLAY_PENS.length];
    const outside = level?.outside[o] ?? { x: [] };
    return [
      { id: `overlay-${o}`, label: dots.name, pen, dots },
      {
        id: `outside-${o}`,
        label: `${outside.x.length} of them outside`,
        pen: { ...pen, fill: VERMILION, size: 8, z: 8 },
        dots: outside,
      },
    ];
  });
}

function equilibriumLayers({ stable, unstable, folds }) {
  const pen = { colour: GREEN, z: 5 };
  return [
    { id: 'rest-stable', label: 'equilibrium, stable', pen: { ...pen, width: 2.2 }, lines: stable },
    { id: 'rest-unstable', label: 'equilibrium, unstable', pen: { ...pen, width: 1.1, dash: [3, 3] }, lines: unstable },
    { id: 'rest-folds', label: 'fold of equilibria', pen: { shape: 'circle', fill: GREEN, size: 9, z: 7 }, dots: folds },
  ];
}

function referenceLayers({ stretches, points, bifurcations }) {
  const curves = responseLayers('reference', stretches);
  if (curves.length) {
    curves[0].picks = points.map((point) => pick(point, 'Reference curve'));
  }
  const kinds = Object.entries(BIFURCATION_PENS).map(([kind, pen]) => {
    const found = bifurcations.filter((point) => point.kind === kind);
    const markers = found.map((point) => pick(point, capital(point.name) + (point.solved ? '' : ', only roughly located')));
    return { id: kind, label: found[0]?.name, pen, markers };
  });
  return [...curves, ...kinds];
}

/** The layers that hold something, when some of the levels are on show. */
function layersOf(data, levels) {
  const reach = Math.max(0, ...levels.map((level) => level.radius));
  const critical = (within) => data.critical
    .filter(({ radius }) => radius <= reach === within)
    .map(({ point, event }) => pick(point, event));
  return [
    ...referenceLayers(data.reference),
    { id: 'backbones', label: 'backbone', pen: { colour: '#009e73', width: 1.5, dash: [7, 2, 2, 2], z: 4 }, lines: data.backbones },
    ...equilibriumLayers(data.reference.equilibria),
    ...envelopeLayers(levels),
    ...levelLayers(levels),
    ...steadyLayers(data, levels.length ? levels : [data.reference]),
    ...overlayLayers(data, levels.at(-1)),
    { id: 'critical', label: 'critical point', pen: CRITICAL_PEN, markers: critical(true) },
    {
      id: 'critical-beyond',
      label: 'critical point beyond this radius',
      pen: { ...CRITICAL_PEN, fill: '#fff', size: 14 },
      markers: critical(false),
    },
    {
      id: 'limit',
      label: `limit ${number(data.limit)}`,
      pen: { colour: VERMILION, width: 1.3, dash: [11, 3, 2, 3] },
      lines: data.limit === null ? [] : [{ x: data.window.x, y: [data.limit, data.limit] }],
    },
    {
      id: 'gaps',
      label: 'not computed beyond here',
      pen: { shape: 'cross', fill: VERMILION, size: 14, z: 10 },
      markers: data.gaps.map((point) => pick(point, `Unfinished: ${point.name}`)),
    },
  ].filter((layer) => (layer.lines ?? layer.rings ?? layer.markers ?? layer.dots.x).length);
}

