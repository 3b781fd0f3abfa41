// Lays out the page for each kind of report.
function lateCard(runs, gantt) {
  const running = new Set(runs.map(([j]) => j));
  const nowhere = new Set(data.fitsNowhere);
  const late = [...routes.values()].map((route) => route.at(-1)).filter((j) => !running.has(j)).sort((a, b) => data.jobs[b].weight - data.jobs[a].weight);
  const placed = new Map(data.lateRuns?.map((run) => [run[0], run]));
  const reasons = new Map(data.unplaced);
  const place = (j, run = placed.get(j)) =>
    run ? `${data.machines[run[1]].id}, ${clock.span(run[2], run[3])}, late by ${clock.length(run[4])}` : `no place: ${reasons.get(data.jobs[j].id)}`;
  const cells = (j) => {
    const job = data.jobs[j];
    return [job.id + (job.b ? " (B)" : "") + (nowhere.has(job.id) ? " (fits nowhere)" : ""), number(job.weight), 
      clock.length(routes.get(job.id).reduce((sum, step) => sum + data.jobs[step].duration, 0)),
      data.lateRuns ? place(j) : describeWindows(job)];
  };
  const choose = (j) => {
    gantt.choose(j);
    gantt.node.scrollIntoView({ block: "nearest" });
  };
  const body = late.length ? table(["job", "weight", "shortest run", data.lateRuns ? "placed" : "window"], late, cells, choose) : html("p", {}, "Every job is on time.");
  return fill(card(`${data.lateRuns ? "Late" : "Left out"}: ${number(late.length)}`, [], body), { id: "late" }, []);
}

function costCards(gantt) {
  const cost = (run) => (data.jobs[run[0]].lateCost * lateness(run)) / data.lateCostPer;
  const late = data.runs.filter(lateness).sort((a, b) => cost(b) - cost(a));
  const cells = (run) => [data.jobs[run[0]].id, number(data.jobs[run[0]].weight), clock.length(lateness(run)), number(cost(run))];
  const list = table(["job", "weight", "late by", "cost"], late, cells, (run) => gantt.choose(run[0]));
  return late.length ? [fill(card(`Late at a cost: ${number(late.length)}`, [], list), { id: "costs" }, [])] : [];
}

function groupCard() {
  const most = Math.max(1, ...data.groups.map(([, , wanted]) => wanted));
  const percent = (share) => `${Math.round(100 * share)}%`;
  const bar = (wanted, planned) => svg("svg", { class: "load", viewBox: `0 0 ${most} 1`, preserveAspectRatio: "none", "aria-hidden": true },
    svg("rect", { class: wanted > 1 ? "over" : "wanted", width: wanted, height: 1 }), svg("rect", { class: "planned", width: planned, y: 0.25, height: 0.5 }),
    svg("rect", { class: "full", x: 1 - most / 400, width: most / 400, height: 1 }));
  const cells = ([name, machines, wanted, planned]) => [name, number(machines), percent(wanted), percent(planned), bar(wanted, planned)];
  return fill(card("Load by group", [html("span", { class: "hint" }, "As shares of the open time. The group at the top is the bottleneck.")],
    table(["group", "machines", "all orders", "planned", ""], data.groups, cells)), { id: "groups" }, []);
}

const tableCards = () => data.tables.map(({ title, columns, rows }) => card(title, [], table(columns, rows, (row) => row)));

const layouts = {
  plan(page) {
    const gantt = new Gantt();
    page.append(gantt.node, ...(data.groups.length > 1 ? [groupCard()] : []), ...costCards(gantt), html("div", { class: "pair" }, lateCard(data.runs, gantt),
      card("Weight and bound over time", [], progressChart(data.history))));
    gantt.show(data.runs, data.changeovers);
  },

  pareto(page) {
    if (!data.points.length) return;
    const gantt = new Gantt();
    const points = [...data.points].reverse();
    const chosen = html("output", { id: "chosen" });
    const slider = html("input", { type: "range", min: 0, max: points.length - 1, "aria-label": "Point of the front", oninput: () => choose(+slider.value) });
    const late = html("div");
    const [chart, mark] = frontChart(points, data.measure, choose);
    function choose(i) {
      slider.value = i;
      chosen.textContent = `A ${number(points[i].a)}, B ${number(points[i].b)}`;
      mark(i);
      gantt.show(points[i].runs, points[i].changeovers);
      late.replaceChildren(lateCard(points[i].runs, gantt));
    }
    page.append(card("Choose a point to see its schedule", [chosen, slider], chart), gantt.node, late);
    choose(points.length >> 1);
  },

  compare(page) {
    const chart = gapChart(data.tables[0].rows, data.tables[1].rows);
    page.append(card("Gap by method", [html("span", { class: "hint" }, "A bar is the mean, and a dot is one problem.")], chart), ...tableCards());
  },

  whatif: (page) => page.append(card("Weight by number of machines", [], machinesChart(data.tables[0].rows)), ...tableCards()),

  tables: (page) => page.append(...tableCards()),
};

document.title = `ontime: ${data.title}`;
document.getElementById("page").append(html("h1", {}, data.title), html("p", {}, data.subtitle),
  ...(data.warnings ?? []).map((warning) => html("p", { class: "warning" }, `Warning: ${warning}`)));
layouts[data.kind](document.getElementById("page"));
