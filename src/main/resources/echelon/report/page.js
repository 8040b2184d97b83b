// Draws each <figure data-plot> with uPlot (MIT licence, by Leon Sorokin).
(() => {
  // Okabe and Ito's colours, which colour-blind readers can tell apart.
  const COLOURS = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#d55e00", "#56b4e9", "#555555", "#999933"];
  const HEIGHT = 260;
  const figures = [...document.querySelectorAll("figure[data-plot]")];
  const plots = figures.map((figure) => JSON.parse(figure.dataset.plot));

  function rangeOf(group) {
    const values = plots
      .filter((plot) => plot.group === group)
      .flatMap((plot) => plot.series.flatMap((series) => series.y.slice(plot.fitFrom)))
      .filter((value) => value !== null);
    const low = values.reduce((a, b) => Math.min(a, b), Infinity);
    const high = values.reduce((a, b) => Math.max(a, b), -Infinity);
    return values.length ? uPlot.rangeNum(low, high > low ? high : low + 1, 0.08, true) : [0, 1];
  }

  function seriesOptions(series, index) {
    const count = series.y.length;
    const colour = COLOURS[index % COLOURS.length];
    const options = { label: series.label, stroke: colour, width: 2, points: { show: false } };
    if (series.style === "dots") {
      options.paths = () => null;
      // Later dots are smaller, so that equal values do not hide each other.
      options.points = { show: true, size: count > 60 ? 4 : Math.max(6, 12 - 3 * index), fill: colour };
    } else if (series.style === "dashed") {
      options.dash = [6, 5];
      options.width = 1.5;
    }
    return options;
  }

  // Drawn under the lines, for each series that has margins and is not hidden.
  function drawBands(chart, plot) {
    const { ctx, bbox } = chart;
    ctx.save();
    ctx.beginPath();
    ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
    ctx.clip();
    plot.series.forEach((series, index) => {
      if (!series.margins.length || !chart.series[index + 1].show) return;
      const edge = (sign) =>
        plot.x.map((x, i) => [
          chart.valToPos(x, "x", true),
          chart.valToPos(series.y[i] + sign * series.margins[i], "y", true),
        ]);
      ctx.beginPath();
      [...edge(1), ...edge(-1).reverse()].forEach(([x, y]) => ctx.lineTo(x, y));
      ctx.fillStyle = COLOURS[index % COLOURS.length] + "28";
      ctx.fill();
    });
    ctx.restore();
  }

  figures.forEach((figure, index) => {
    const plot = plots[index];
    const size = () => ({ width: figure.clientWidth, height: HEIGHT });
    const options = {
      ...size(),
      scales: { x: { time: false }, y: { range: rangeOf(plot.group) } },
      axes: [{ label: plot.xLabel, labelSize: 18, size: 32, space: 70 }, { size: 60 }],
      padding: [10, 48, 0, 0],
      hooks: { drawAxes: [(chart) => drawBands(chart, plot)] },
      series: [{ label: plot.xLabel }, ...plot.series.map(seriesOptions)],
    };
    if (plot.dates.length) {
      const date = (day) => plot.dates[day - 1] ?? "";
      Object.assign(options.axes[0], { space: 110, values: (_, days) => days.map(date) });
      options.series[0].value = (_, day) => date(day);
    }
    const chart = new uPlot(options, [plot.x, ...plot.series.map((series) => series.y)], figure);
    window.addEventListener("resize", () => chart.setSize(size()));
  });
})();
