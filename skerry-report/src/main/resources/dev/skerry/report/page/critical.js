// For each critical point, the response just before, at and just after it.

const MOMENTS = ['Before', 'At', 'After'];

/** Calls onPick when the reader asks for the orbit at a critical point. */
async function showCriticalPoints(data, onPick) {
  const section = byId('critical');
  section.hidden = data.critical.length === 0;
  const stretches = data.critical.flatMap(({ moments }) => moments.flatMap((m) => m.stretches));
  const keys = responseLayers('response', stretches).map(({ pen, label }) => [pen, label]);
  showKeys(byId('critical-keys'), [...keys, [CRITICAL_PEN, 'critical point']]);

  let view = 'closeUp';
  const plots = [];
  const draw = ({ chart, critical, series }) => {
    const { x, y } = critical[view];
    const inView = ([at, metric]) => at >= x[0] && at <= x[1] && metric >= y[0] && metric <= y[1];
    const text = series.some((one) => one.data.some(inView)) ? '' : 'no response here';
    chart.setOption(option({
      title: { text, left: '45%', top: '38%', textStyle: { color: GREY, fontSize: 13, fontWeight: 400 } },
      xAxis: axis(data.sweepAxis, x, 26, 3),
      yAxis: axis(data.metricAxis, y, NAME_GAP),
      series,
    }));
  };
  offer(byId('closeness'), [['close-up', 'closeUp'], ['whole response', 'whole']], view, (chosen) => {
    view = chosen;
    plots.forEach(draw);
  });

  for (const critical of data.critical) {
    const { event, point, moments } = critical;
    const nodes = moments.map(() => element('div', { className: 'plot' }));
    const button = element('button', { type: 'button' }, 'Show its orbit');
    button.onclick = () => {
      onPick(pick(point, event));
      byId('point').scrollIntoView({ block: 'nearest' });
    };
    section.append(element('article', {},
      element('h3', {}, event),
      element('div', { className: 'controls' }, `${place(data, point)}; ${leadingDeviations(data, point)}`, button),
      element('div', { className: 'moments' }, ...moments.map(({ radius }, m) =>
        element('figure', {}, element('figcaption', {}, `${MOMENTS[m]}: ${radius}`), nodes[m])))));
    moments.forEach((moment, m) => {
      const series = responseLayers('response', moment.stretches)
        .map(({ id, pen, lines }) => lineSeries(id, pen, lines));
      if (MOMENTS[m] === 'At') {
        series.push({ ...markerSeries('critical', CRITICAL_PEN, [[point.at, point.metric]]), silent: true });
      }
      plots.push({ chart: chartIn(nodes[m]), critical, series });
      draw(plots.at(-1));
    });
    // Lets the browser paint and answer the reader between one critical point and the next.
    await new Promise((resume) => setTimeout(resume));
  }
}

