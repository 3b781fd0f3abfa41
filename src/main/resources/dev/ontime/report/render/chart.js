// A plot area with axes. Its x and y turn values into positions.
function plot({ width, height, xs, ys, xTitle, yTitle, wholeX }) {
  const range = (values) => {
    const low = values.reduce((a, b) => Math.min(a, b));
    const high = values.reduce((a, b) => Math.max(a, b));
    const margin = (high - low || Math.abs(high) || 1) * 0.05;
    return [low - margin, high + margin];
  };
  const [[x0, x1], [y0, y1]] = [range(xs), range(ys)];
  // Labels are about 8 units wide for each character.
  const labelWidth = (low, high) => 8 * Math.max(...multiples(roundStep((high - low) / 6), Math.max(0, low), high).map((value) => number(value).length), 1);
  const [left, right, top, bottom] = [Math.max(72, labelWidth(y0, y1) + 12), width - Math.max(16, labelWidth(x0, x1) / 2), 26, height - 42];
  const x = (value) => left + ((value - x0) / (x1 - x0)) * (right - left);
  const y = (value) => bottom - ((value - y0) / (y1 - y0)) * (bottom - top);
  const node = svg("svg", { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": `${yTitle} by ${xTitle}` },
    multiples(roundStep((y1 - y0) / 6), ys.some((value) => value < 0) ? y0 : Math.max(0, y0), y1).flatMap((value) => [
      svg("line", { class: "grid", x1: left, x2: right, y1: y(value), y2: y(value) }),
      svg("text", { x: left - 8, y: y(value) + 4, "text-anchor": "end" }, number(value))]),
    multiples(roundStep(Math.max(wholeX ? 1 : 0.001, ((x1 - x0) * Math.max(70, labelWidth(x0, x1) + 16)) / width)), Math.max(0, x0), x1).map((value) =>
      svg("text", { x: x(value), y: bottom + 17, "text-anchor": "middle" }, number(value))),
    svg("text", { x: (left + right) / 2, y: height - 4, "text-anchor": "middle" }, xTitle),
    svg("text", { x: 0, y: 12 }, yTitle));
  const line = (points, style, stepped) => {
    const d = points.map(([a, b], i) => (i && stepped ? `H${x(a)}V${y(b)}` : `${i ? "L" : "M"}${x(a)} ${y(b)}`)).join("");
    node.append(svg("path", { class: style, d }));
  };
  const legend = (main, second) => node.append(
    svg("text", { class: "main", x: right - 130, y: 12, "text-anchor": "end" }, `━ ${main}`),
    svg("text", { class: "second", x: right, y: 12, "text-anchor": "end" }, `╍ ${second}`));
  return { node, x, y, line, legend };
}

function progressChart(history) {
  // The first figures are far apart and would flatten the rest.
  const [, value, bound] = history.at(-1);
  const near = Math.max(6 * (bound - value), 0.04 * Math.abs(bound));
  const clamp = (figure) => Math.max(value - near, Math.min(bound + near, figure));
  const brief = history.at(-1)[0] < 1;
  const steps = history.map(([t, weight, limit]) => [brief ? 1000 * t : t, clamp(weight), clamp(limit)]);
  const chart = plot({ width: 590, height: 320, xs: [0, ...steps.map(([t]) => t)], ys: steps.flatMap(([, a, b]) => [a, b]),
    xTitle: brief ? "milliseconds" : "seconds", yTitle: "weight" });
  // A line comes in from the edge of the chart at the moment when it first falls within it.
  const shown = (column) => {
    const first = steps.findIndex((step, i) => step[column] === history[i][column]);
    return steps.slice(Math.max(0, first - 1)).map((step) => [Math.max(step[0], steps[first][0]), step[column]]);
  };
  chart.line(shown(1), "main", true);
  chart.line(shown(2), "second", true);
  chart.node.append(svg("circle", { class: "main", cx: chart.x(steps.at(-1)[0]), cy: chart.y(value), r: 3 }));
  chart.legend("best schedule", "upper bound");
  return chart.node;
}

function machinesChart(rows) {
  const points = rows.map((row) => [+row[0], +row[1], +row[3]]);
  const chart = plot({ width: 1200, height: 360, xs: points.map(([m]) => m), ys: [0, ...points.map(([, , bound]) => bound)],
    xTitle: "machines", yTitle: "on-time weight", wholeX: true });
  chart.line(points, "main");
  chart.line(points.map(([m, , bound]) => [m, bound]), "second");
  chart.legend("best schedule", "upper bound");
  points.forEach(([m, weight, bound], i) => {
    const at = { x: chart.x(m), y: chart.y(weight) };
    chart.node.append(svg("circle", { class: "main", cx: at.x, cy: at.y, r: 5,
      ...tipped(`${m} machines\nweight ${number(weight)}, bound ${number(bound)}`) }));
    if (i && points.length <= 24) chart.node.append(svg("text", { x: at.x, y: at.y + 22, "text-anchor": "middle" }, `+${rows[i][2]}`));
  });
  return chart.node;
}

function gapChart(summary, runs) {
  const [left, right, pitch] = [170, 1060, 34];
  const worst = Math.max(1, ...summary.map((row) => +row[4]));
  const x = (gap) => left + (gap / worst) * (right - left);
  const bottom = pitch * summary.length + 6;
  return svg("svg", { viewBox: `0 0 1200 ${bottom + 24}`, role: "img", "aria-label": "Each method's gap" },
    multiples(roundStep(worst / 10), 0, worst).flatMap((gap) => [
      svg("line", { class: "grid", x1: x(gap), x2: x(gap), y1: 0, y2: bottom }),
      svg("text", { x: x(gap), y: bottom + 16, "text-anchor": "middle" }, `${number(gap)}%`)]),
    summary.flatMap(([method, , , mean], i) => [
      svg("text", { x: left - 14, y: pitch * i + 22, "text-anchor": "end" }, method),
      svg("rect", { class: "main", x: left, y: pitch * i + 8, width: Math.max(1, x(+mean) - left), height: 20, opacity: 0.55 }),
      svg("text", { x: 1195, y: pitch * i + 22, "text-anchor": "end" }, `mean ${mean}%`),
      ...runs.filter((run) => run[1] === method && run[5] !== "").slice(0, 500).map((run) =>
        svg("circle", { class: "second", cx: x(+run[5]), cy: pitch * i + 18, r: 3.5, opacity: 0.8,
          ...tipped(`${run[0]}\n${run[5]}% from the ${run[4]}`) }))]));
}

// Returns the chart, and a function that marks a point as chosen.
function frontChart(points, measure, onChoose) {
  const chart = plot({ width: 1200, height: 330, xs: points.map((p) => p.a), ys: points.map((p) => p.b),
    xTitle: "A's total weight", yTitle: measure, wholeX: points.every((p) => Number.isInteger(p.a)) });
  // Drawn from A's best point, the steps enclose exactly the pairs that can be reached.
  chart.line(points.map((p) => [p.a, p.b]).reverse(), "main", true);
  const ring = svg("circle", { class: "chosen", r: 9 });
  chart.node.append(...points.map((p, i) => svg("circle", { class: "main point", cx: chart.x(p.a), cy: chart.y(p.b),
    r: points.length > 150 ? 2.5 : 5, cursor: "pointer", onclick: () => onChoose(i), ...tipped(`A ${number(p.a)}, B ${number(p.b)}`) })), ring);
  return [chart.node, (i) => fill(ring, { cx: chart.x(points[i].a), cy: chart.y(points[i].b) }, [])];
}
