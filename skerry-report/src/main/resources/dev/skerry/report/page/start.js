// Unpacks the data and links the plots to one another.

function unpack(packed) {
  const text = atob(packed);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < bytes.length; i++) {
    bytes[i] = text.charCodeAt(i);
  }
  return new Response(new Response(bytes).body.pipeThrough(new DecompressionStream('deflate')));
}

function offerDownloads() {
  for (const button of document.querySelectorAll('[data-table]')) {
    button.onclick = async () => {
      const table = new Blob([await unpack(button.dataset.table).blob()], { type: 'text/csv' });
      element('a', { href: URL.createObjectURL(table), download: button.textContent }).click();
    };
  }
}

async function start() {
  if (document.body.classList.contains('free')) {
    return;
  }
  offerDownloads();
  const data = await unpack(byId('data').textContent).json();
  let point = null;
  let margin = null;
  let panel = null;

  const follow = (followed) => {
    margin = followed;
    const part = margin?.y ? partAround(margin, point) : null;
    response.mark(point, part);
    governing?.show(margin, part, point);
  };
  const choose = (picked) => {
    point = picked.point;
    panel ??= new PointPanel(data);
    panel.show(picked);
    follow(picked.margin ?? margin);
  };
  const showLevels = (levels) => {
    const widest = levels.at(-1);
    response.show(levels);
    governing?.offer(levels);
    margin = widest?.margins.length ? widest.edges[0] : null;
    const scope = widest ?? data.reference;
    if (scope.steady?.isPeriodicPeak) {
      choose(worstMotion(scope));
    } else if (widest?.peak) {
      choose(worstPeak(widest));
    } else if (data.reference.peak) {
      choose(pick(data.reference.peak, 'Peak of the reference curve'));
    } else {
      follow(margin);
    }
  };
  const governing = data.levels.length ? new GoverningPlots(data, follow) : null;
  const response = new ResponsePlot(data, choose, (range) => governing?.zoom(range));

  const radii = data.levels.map((level) => [number(level.radius), [level]]);
  const first = radii.at(-1)?.[1] ?? [];
  offer(byId('radius'), [...radii, ['all', data.levels]], first, showLevels);
  byId('radius').hidden = radii.length < 2;
  offer(byId('scale'), [['linear', false], ['logarithmic', true]], false, (on) => response.scale(on));
  byId('scale').hidden = !data.logarithmic;
  showLevels(first);
  showMotions(data);
  await new Promise((resume) => setTimeout(resume));
  await showCriticalPoints(data, choose);
}

start().then(() => {
  document.body.dataset.drawn = Math.round(performance.now());
}, (fault) => {
  byId('fault').hidden = false;
  byId('fault').textContent = `The plots could not be drawn; they need a browser from 2023 or later. ${fault}`;
  throw fault;
});
