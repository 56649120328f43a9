// The chosen point: its orbit, its parameters, and the command that reruns it.

const ORBIT_PEN = { colour: BLUE, width: 1.8 };
const ORBIT_GRID = { left: 62, right: 12, top: 8, bottom: 38 };

function samples({ low, step, differences }) {
  let steps = 0;
  return differences.map((difference) => low + step * (steps += difference));
}

function rerunCommand({ commands, uncertain }, point) {
  // Each setting comes quoted, with a zero in place of the value.
  const settings = point.values.map((value, p) =>
    uncertain[p].setting.replace(/0(?=['"]?$)/, Number(value.toPrecision(15))));
  return settings.length ? commands.realisation + settings.join('') : commands.reference;
}

class PointPanel {
  constructor(data) {
    this.data = data;
    byId('point-details').hidden = false;
    [this.history, this.portrait] = ['history', 'portrait'].map((name) => chartIn(byId(`${name}-plot`)));
    // Its square is laid out in pixels, so it is drawn again at every size.
    this.multipliers = chartIn(byId('multiplier-plot'), () => this.orbit && this.drawMultipliers(this.orbit));
    byId('copy').onclick = async ({ target }) => {
      getSelection().selectAllChildren(byId('command'));
      try {
        await navigator.clipboard.writeText(byId('command').textContent);
        target.textContent = 'Copied';
      } catch {
        target.textContent = 'Press Ctrl+C';
      }
    };
  }

  show({ name, point }) {
    const period = point.period > 0 ? `, period ${number(point.period)}` : '';
    const lag = point.lag === null ? '' : `, phase lag ${point.lag.toFixed(1)}°`;
    this.orbit = point.orbit;
    byId('point-name').textContent = name;
    byId('point-facts').textContent =
      `${place(this.data, point)}${period}${lag}, ${point.motion ?? STABILITY_WORDS[point.stability]}`;
    // A line may break between options, but not at their hyphens.
    byId('command').replaceChildren(...rerunCommand(this.data, point).split(/(?<!--set)( )/)
      .map((word) => (word === ' ' ? word : element('span', {}, word))));
    byId('copy').textContent = 'Copy';
    this.listValues(point);
    byId('orbit').hidden = !point.orbit;
    byId('multipliers').textContent = point.orbit || point.motion ? '' : 'No orbit is stored for this point.';
    if (point.orbit) {
      this.drawOrbit(point.orbit, point.period || 1);
      this.drawMultipliers(point.orbit);
    }
  }

  listValues(point) {
    const row = (tag, texts) => element('tr', {}, ...texts.map((text) => element(tag, {}, text)));
    const rows = deviations(this.data, point).map(({ name, value, epsilon, share }) => {
      const line = row('td', [name, number(value), signed(epsilon, 4), percent(share)]);
      line.lastChild.className = 'share';
      line.lastChild.style.setProperty('--share', `${100 * share}%`);
      return line;
    });
    const content = rows.length
      ? [row('th', ['Parameter', 'Value', 'ε', 'Share']), ...rows]
      : [row('td', ['All parameters have their reference values.'])];
    byId('point-values').replaceChildren(...content);
  }

  drawOrbit(orbit, period) {
    const long = this.data.signal.length > 8;
    const name = long ? 'u' : this.data.signal;
    byId('history-caption').textContent = `Time history${long ? ` of u = ${this.data.signal}` : ''}`;
    const time = samples(orbit.phases).map((phase) => phase * period);
    const signal = samples(orbit.signal);
    const rate = samples(orbit.rate);
    const draw = (chart, xAxis, yAxis, x, y) => chart.setOption(option({
      grid: ORBIT_GRID,
      xAxis,
      yAxis,
      series: [{ ...lineSeries('orbit', ORBIT_PEN, [{ x, y }]), smooth: 0.5 }],
    }), true);
    const label = name + this.data.signalAxis.slice(this.data.signal.length);
    draw(this.history, axis('t', [0, period], 22), axis(label, roomy(signal), 46, 4), time, signal);
    const rateName = /^[\p{L}\d_']+$/u.test(name) ? `${name}'` : `(${name})'`;
    draw(this.portrait, axis(label, roomy(signal), 22, 3), axis(rateName, roomy(rate), 46, 4), signal, rate);
  }

  drawMultipliers({ multipliers, multiplierCount }) {
    const pairs = Array.from({ length: multipliers.length / 2 }, (_, m) => multipliers.slice(2 * m, 2 * m + 2));
    const size = ([real, imaginary]) => Math.hypot(real, imaginary);
    const words = ([real, imaginary]) =>
      number(real, 4) + (imaginary ? ` ${imaginary < 0 ? '−' : '+'} ${number(Math.abs(imaginary), 4)}i` : '');
    // A multiplier that is far out would shrink the unit circle to a dot, so it is drawn at the edge.
    const reach = Math.min(2.4, Math.max(1.25, ...pairs.map((pair) => 1.15 * size(pair))));
    const items = pairs.map((pair) => ({
      value: pair.map((part) => part * Math.min(1, (0.93 * reach) / size(pair))),
      name: words(pair),
      itemStyle: { color: size(pair) > 1.001 ? VERMILION : '#fff' },
    }));
    const angles = Array.from({ length: 73 }, (_, i) => (i * Math.PI) / 36);
    const circle = { x: angles.map(Math.cos), y: angles.map(Math.sin) };
    const side = Math.min(this.multipliers.getWidth() - 52, this.multipliers.getHeight() - 46);
    this.multipliers.setOption(option({
      grid: { left: 42, top: ORBIT_GRID.top, width: side, height: side },
      xAxis: axis('real', [-reach, reach], 22, 2 * reach),
      yAxis: axis('imaginary', [-reach, reach], 26, 2 * reach),
      series: [
        lineSeries('circle', { colour: GREY, width: 1 }, [circle]),
        {
          ...markerSeries('multipliers', { shape: 'circle', size: 8 }, items),
          tooltip: { formatter: ({ name }) => tip(name) },
        },
      ],
    }), true);
    byId('multipliers').textContent = pairs.length === 0 ? 'No multipliers are stored for this orbit.' :
      `Largest multiplier: ${words(pairs[0])}` +
      (pairs[0][1] ? `, of size ${number(size(pairs[0]), 4)}` : '') +
      (size(pairs[0]) > reach ? ', drawn at the edge' : '') +
      (multiplierCount > pairs.length ? `. The largest ${pairs.length} of ${multiplierCount} are drawn.` : '.');
  }
}

