// The worst steady motion, and an escape: against time, and as a Poincaré section.

function showMotions(data) {
  byId('motion').hidden = data.motions.length === 0;
  byId('replay').textContent = data.commands.replay;
  data.motions.forEach(({ caption, repeats, history, section }, m) => {
    const figures = element('div', { className: 'motion' });
    byId('motions').append(element('p', {}, caption), figures);
    const draw = (id, title, { x, y }, [xName, yName], series) => {
      const node = element('div', { id: `${id}-${m}`, className: 'plot' });
      figures.append(element('figure', {}, element('figcaption', {}, title), node));
      chartIn(node).setOption(option({ xAxis: axis(xName, x, 26, 4), yAxis: axis(yName, y, NAME_GAP), series }));
    };
    draw('motion-history', 'Time history', history.window, ['t', data.signalAxis],
      [lineSeries('history', { colour: PURPLE, width: repeats ? 1.8 : 0.8 }, [history])]);
    if (section) {
      draw('motion-section', 'Poincaré section', section.window, section.axes,
        [dotSeries('section', { shape: 'circle', fill: PURPLE, size: repeats ? 8 : 3 }, section)]);
    }
  });
}

