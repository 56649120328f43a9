// Numbers as text, and elements whose text is never read as markup.

const byId = (id) => document.getElementById(id);

function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

function number(value, digits = 6) {
  if (value === null) {
    return '–';
  }
  const rounded = Number(value.toPrecision(digits));
  const plain = rounded === 0 || (Math.abs(rounded) >= 1e-4 && Math.abs(rounded) < 1e6);
  return (plain ? String(rounded) : rounded.toExponential().replace('+', '')).replaceAll('-', '−');
}

const signed = (value, digits) => (value > 0 ? '+' : '') + number(value, digits);

const percent = (fraction) => `${(100 * fraction).toFixed(1)}\u00a0%`;

const capital = (text) => text[0].toUpperCase() + text.slice(1);

const place = (data, point) =>
  `${data.sweepAxis} = ${number(point.at)}, ${data.metricAxis} = ${number(point.metric)}`;

/** The uncertain parameters at a point, the largest share first. */
function deviations(data, point) {
  const squares = point.epsilon.map((epsilon, p) => (epsilon / data.uncertain[p].scale) ** 2);
  const total = squares.reduce((sum, square) => sum + square, 0) || 1;
  return point.epsilon
    .map((epsilon, p) => ({
      name: data.uncertain[p].name,
      value: point.values[p],
      epsilon,
      share: squares[p] / total,
    }))
    .sort((a, b) => b.share - a.share);
}

function leadingDeviations(data, point) {
  const all = deviations(data, point);
  const named = all.slice(0, 4).map(({ name, epsilon }) => `${name}\u00a0${signed(epsilon, 3)}`);
  return all.length ? `ε: ${named.join(', ')}${all.length > named.length ? ', …' : ''}` : '';
}

/** Fills a fieldset with radio buttons; each option is a label and a value. */
function offer(fieldset, options, chosen, choose) {
  for (const [label, value] of options) {
    const input = element('input', { type: 'radio', name: fieldset.id, checked: value === chosen });
    input.autocomplete = 'off';
    input.onchange = () => choose(value);
    fieldset.append(element('label', {}, input, element('span', {}, label)));
  }
}

