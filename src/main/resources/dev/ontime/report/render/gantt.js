// The stretches in which a job may run, as [from, to, machine or -1].
const windowsOf = (job, length = job.duration) =>
  job.windows.map(([release, due, machine, earliestFinish]) => [Math.min(due, Math.max(release, earliestFinish - length)), due, machine]);

function describeWindows(job, length) {
  const shown = windowsOf(job, length).slice(0, 3).map(([from, to, k]) => clock.span(from, to) + (k < 0 ? "" : ` on ${data.machines[k].id}`));
  return shown.join("; ") + (job.windows.length > 3 ? `; and ${job.windows.length - 3} more` : "");
}

// Each step is an entry of data.jobs. This has the entries of each order, by its id.
const routes = new Map();
data.jobs?.forEach(({ id }, j) => routes.set(id, [...(routes.get(id) ?? []), j]));
const nameOf = (job) => (job.step ? `${job.id} step ${job.step}` : job.id);

// By how much a run is late: one that is placed late says so, and one with a late cost ends after its due time.
const lateness = (run) => run[4] ?? Math.max(0, run[3] - (data.jobs[run[0]].due ?? Infinity));

// A Gantt chart on a canvas. It draws only what is in view, so it stays quick with very many jobs.
class Gantt {
  static LABELS = 96;

  constructor() {
    this.pitch = data.machines.length > 40 ? 18 : data.machines.length > 8 ? 28 : 58;
    this.axis = html("canvas");
    this.canvas = html("canvas", { id: "gantt", tabindex: 0, role: "img",
      "aria-label": "Gantt chart. Plus and minus zoom, and the arrow keys pan." });
    this.found = html("output", { id: "found" });
    this.search = html("input", { id: "search", type: "search", placeholder: "Find a job", "aria-label": "Find a job", oninput: () => this.find() });
    this.allWindows = html("input", { type: "checkbox", onchange: () => this.draw() });
    this.allWindows.checked = data.jobs.length <= 30;
    this.folded = html("input", { id: "fold", type: "checkbox", onchange: () => this.refold() });
    this.folded.checked = fold.creases.length > 6;
    const folding = fold.creases.length ? [html("label", {}, this.folded, " fold closed time")] : [];
    const late = data.lateRuns?.length || data.runs?.some(lateness) ? "Late jobs are outlined in red. " : "";
    const button = (label, title, onclick) => html("button", { title, "aria-label": title, onclick }, label);
    const agents = data.jobs.some((job) => job.b) ? "Agent A is blue; agent B is orange with a notch. " : "";
    const changes = (data.points ?? [data]).some((plan) => plan.changeovers.length) ? "A narrow grey bar is a changeover. " : "";
    this.loads = new Loads(this);
    this.node = card("Schedule",
      [this.found, this.search, html("label", {}, this.allWindows, " all windows"), ...folding, button("+", "Zoom in", () => this.zoom(0.5)),
        button("−", "Zoom out", () => this.zoom(2)), button("Fit", "Show everything", () => this.view(...this.whole))],
      this.axis, html("div", { class: "lanes" }, this.canvas), ...this.loads.nodes,
      html("p", { class: "hint" }, `${agents}${late}${changes}A thin line under a job is its window; hatching is closed time, which a paused job bridges. Click a job to choose it. Drag to pan; Ctrl and the wheel zoom.`));
    this.matches = new Set();
    this.chosen = [];
    this.listen();
  }

  show(runs, changeovers) {
    this.changeoverOf = new Map(changeovers.map((changeover) => [changeover[0], changeover]));
    this.lanes = data.machines.map(() => []);
    const all = runs.concat(data.lateRuns ?? []);
    this.runOf = new Map(all.map((run) => [run[0], run]));
    for (const run of all) this.lanes[run[1]].push(run);
    this.loads.show(all);
    if (this.whole) return this.draw();
    const edges = data.jobs.flatMap((job) => windowsOf(job).flatMap(([from, to]) => [from, to])).concat([...all, ...changeovers].flatMap((run) => run.slice(2, 4)));
    const from = edges.reduce((a, b) => Math.min(a, b), edges[0] ?? 0);
    const to = edges.reduce((a, b) => Math.max(a, b), from);
    this.edges = [from, to];
    this.measure();
    // Open close enough for single jobs to be told apart.
    const busiest = this.lanes.reduce((a, b) => (b.length > a.length ? b : a));
    this.view(this.whole[0], busiest.length > 120 ? this.place(busiest[50][3]) : this.whole[1]);
  }

  // The view is kept in places on the axis, which are times unless closed time is folded away.
  place(time) {
    return this.folded.checked ? fold.place(time) : time;
  }

  measure() {
    const [from, to] = this.edges.map((time) => this.place(time));
    const margin = (to - from || 100) * 0.01;
    this.whole = [from - margin, to + margin];
  }

  refold() {
    const convert = this.folded.checked ? fold.place : fold.time;
    this.measure();
    this.view(convert(this.from), convert(this.to));
  }

  // On a folded axis a label stands where the shop opens, as far as there is room.
  ticks(count) {
    if (!this.folded.checked) return clock.ticks(this.from, this.to, count);
    const openings = fold.creases.filter(([, , at]) => at >= this.from && at <= this.to).map(([, to]) => [to, clock.format(to)]);
    const regular = clock.ticks(fold.time(this.from), fold.time(this.to), 2 * count).filter(([time]) => fold.time(fold.place(time)) === time);
    const ticks = [];
    for (const tick of openings.length > 2 ? openings : [...openings, ...regular]) {
      if (ticks.every(([other]) => Math.abs(fold.place(other) - fold.place(tick[0])) * count >= this.to - this.from)) ticks.push(tick);
    }
    return ticks;
  }

  listen() {
    const { canvas } = this;
    let [grabbed, pressedAt] = [null, null];
    canvas.onpointerdown = (event) => {
      grabbed = this.placeAt(event.offsetX);
      pressedAt = event.offsetX;
      canvas.setPointerCapture(event.pointerId);
    };
    canvas.onpointerup = canvas.onpointercancel = () => (grabbed = null);
    canvas.onclick = (event) => Math.abs(event.offsetX - pressedAt) < 4 && this.choose(this.runAt(event)?.[0], true);
    canvas.onpointermove = (event) => (grabbed === null ? this.hover(event) : this.pan(grabbed - this.placeAt(event.offsetX)));
    canvas.onpointerleave = (event) => this.hover(event, true);
    canvas.addEventListener("wheel", (event) => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      this.zoom(event.deltaY > 0 ? 1.25 : 0.8, this.placeAt(event.offsetX));
    }, { passive: false });
    canvas.onkeydown = ({ key }) => {
      if (key === "+" || key === "-") this.zoom(key === "+" ? 0.5 : 2);
      if (key === "ArrowLeft" || key === "ArrowRight") this.pan((this.to - this.from) / (key === "ArrowLeft" ? -5 : 5));
    };
    new ResizeObserver(() => this.whole && this.draw()).observe(canvas.parentNode);
    matchMedia("(prefers-color-scheme: dark)").onchange = () => this.draw();
  }

  placeAt(x) {
    return this.from + ((x - Gantt.LABELS) / (this.canvas.clientWidth - Gantt.LABELS)) * (this.to - this.from);
  }

  view(from, to) {
    const [first, last] = this.whole;
    const length = Math.max(Math.min(to - from, last - first), (last - first) * 1e-8);
    this.from = Math.max(first, Math.min(from, last - length));
    this.to = this.from + length;
    this.canvas.dataset.span = length;
    this.draw();
  }

  zoom(factor, around = (this.from + this.to) / 2) {
    this.view(around - (around - this.from) * factor, around + (this.to - around) * factor);
  }

  pan(by) {
    this.view(this.from + by, this.to + by);
  }

  runAt({ offsetX, offsetY }) {
    const lane = offsetX < Gantt.LABELS ? [] : this.lanes[Math.floor(offsetY / this.pitch)] ?? [];
    const [from, to] = [this.placeAt(offsetX - 1), this.placeAt(offsetX + 1)];
    return lane.find(([, , start, end]) => this.place(start) <= to && this.place(end) >= from);
  }

  hover(event, left) {
    const run = left ? undefined : this.runAt(event);
    const job = run && data.jobs[run[0]];
    showTip(event, run && `${nameOf(job)}${job.required ? " (required)" : ""}\n${data.machines[run[1]].id}, ${clock.span(run[2], run[3])}\n`
      + (piecesOf(run).length > 1 ? `in ${piecesOf(run).length} pieces\n` : "") + (lateness(run) ? `late by ${clock.length(lateness(run))}\n` : "")
      + (job.after ? `after ${job.after.slice(0, 5).join(", ")}\n` : "") + (job.family ? `family ${job.family}\n` : "") + (this.changeoverOf.has(run[0]) ? `after a changeover of ${clock.length(this.changeoverOf.get(run[0])[4])}\n` : "")
      + `weight ${number(job.weight)}${job.b ? ", agent B" : ""}\nwindow ${describeWindows(job, run[3] - run[2])}${describeUses(job)}`);
    if (this.hovered === run?.[0]) return;
    this.hovered = run?.[0];
    this.draw();
  }

  choose(j, stay) {
    this.search.value = data.jobs[j]?.id ?? "";
    this.find(data.jobs[j]?.id, stay);
  }

  find(only, stay) {
    const wanted = this.search.value.trim().toLowerCase();
    const ids = [...routes.keys()].filter((id) => wanted && id.toLowerCase().includes(wanted));
    const exact = only ?? ids.find((id) => id.toLowerCase() === wanted);
    const hits = exact === undefined ? ids : [exact];
    this.matches = new Set(hits.flatMap((id) => routes.get(id)));
    this.chosen = hits.length === 1 ? routes.get(hits[0]) : [];
    const runs = this.chosen.flatMap((j) => (this.runOf.has(j) ? [this.runOf.get(j)] : []));
    const where = `runs${runs[0]?.length > 4 ? " late" : ""} on ${runs.slice(0, 8).map((run) => data.machines[run[1]].id).join(", then ")}`;
    this.found.textContent = !wanted ? "" : hits.length !== 1 ? `${hits.length} jobs match` : `${hits[0]} ${runs.length ? where : "is left out; its window is shaded"}`;
    if (hits.length !== 1 || stay) return this.draw();
    const [from, to] = (runs.length ? [runs[0][2], runs.at(-1)[3]] : windowsOf(data.jobs[this.chosen[0]])[0]).map((time) => this.place(time));
    const length = Math.max(1.5 * (to - from), Math.min(this.to - this.from, (40 / this.chosen.length ** 2) * (to - from) || Infinity));
    if (runs.length) this.canvas.parentNode.scrollTop = (runs[0][1] - 3) * this.pitch;
    this.view((from + to - length) / 2, (from + to + length) / 2);
  }

  prepare(canvas, height) {
    // Browsers refuse a canvas much taller than 30,000 pixels.
    const scale = Math.min(devicePixelRatio, 30000 / height);
    canvas.style.height = `${height}px`;
    canvas.width = canvas.clientWidth * scale;
    canvas.height = height * scale;
    const pen = canvas.getContext("2d");
    pen.scale(scale, scale);
    pen.font = "12px system-ui, sans-serif";
    pen.textBaseline = "middle";
    return pen;
  }

  draw() {
    const style = getComputedStyle(document.documentElement);
    this.colour = Object.fromEntries(["ink", "soft", "line", "blue", "orange", "red", "on-bar", "down", "card"].map((name) => [name, style.getPropertyValue(`--${name}`)]));
    const height = this.lanes.length * this.pitch;
    const [pen, ruler] = [this.prepare(this.canvas, height), this.prepare(this.axis, 22)];
    const width = this.canvas.clientWidth;
    const [from, scale] = [this.from, (width - Gantt.LABELS) / (this.to - this.from)];
    const x = (time) => Math.max(-10, Math.min(width + 10, Gantt.LABELS + (this.place(time) - from) * scale));
    ruler.textAlign = "center";
    ruler.fillStyle = this.colour.soft;
    pen.fillStyle = this.colour.line;
    for (const [time, label] of this.ticks(Math.max(2, width / (this.folded.checked ? 130 : 110)))) {
      if (x(time) + ruler.measureText(label).width / 2 < width) ruler.fillText(label, x(time), 11);
      pen.fillRect(x(time), 0, 1, height);
    }
    this.shadeWindows(pen, x);
    this.lanes.forEach((lane, k) => this.drawLane(pen, x, lane, k));
    this.joinSteps(pen);
    this.loads.draw(x);
  }

  // Lines lead from the chosen order's predecessors through its steps.
  joinSteps(pen) {
    const before = (data.jobs[this.chosen[0]]?.after ?? []).map((id) => [routes.get(id).at(-1), this.chosen[0]]);
    const links = [...before, ...this.chosen.slice(1).map((j) => [j - 1, j])].map((pair) => pair.map((j) => this.runOf.get(j))).filter(([a, b]) => a && b);
    const exactX = (time) => Gantt.LABELS + ((this.place(time) - this.from) * (this.canvas.clientWidth - Gantt.LABELS)) / (this.to - this.from);
    this.canvas.dataset.links = links.length;
    pen.save();
    pen.beginPath();
    pen.rect(Gantt.LABELS, 0, this.canvas.clientWidth, this.lanes.length * this.pitch);
    pen.clip();
    pen.beginPath();
    for (const [from, to] of links) {
      pen.moveTo(exactX(from[3]), (from[1] + 0.4) * this.pitch);
      pen.lineTo(exactX(to[2]), (to[1] + 0.4) * this.pitch);
    }
    pen.strokeStyle = this.colour.ink;
    pen.lineWidth = 2;
    pen.stroke();
    pen.restore();
  }

  shadeWindows(pen, x) {
    pen.fillStyle = this.colour.orange;
    pen.globalAlpha = 0.22;
    for (const j of new Set([this.hovered, this.chosen[0]])) {
      const run = this.runOf.get(j);
      for (const [from, to, k] of j === undefined ? [] : windowsOf(data.jobs[j], run && run[3] - run[2])) {
        pen.fillRect(x(from), Math.max(0, k) * this.pitch, Math.max(2, x(to) - x(from)), (k < 0 ? this.lanes.length : 1) * this.pitch);
      }
    }
    pen.globalAlpha = 1;
  }

  drawLane(pen, x, lane, k) {
    const top = k * this.pitch;
    for (const [from, to] of data.machines[k].down) if (x(to) > Math.max(x(from), Gantt.LABELS)) this.hatch(pen, x(from), top + 2, x(to) - x(from));
    const room = this.allWindows.checked ? Math.round(this.pitch * 0.3) : 0;
    lane.forEach((run, i) => {
      const job = data.jobs[run[0]];
      pen.globalAlpha = this.matches.size && !this.matches.has(run[0]) ? 0.35 : 1;
      pen.fillStyle = job.b ? this.colour.orange : this.colour.blue;
      for (const [from, to] of room ? windowsOf(job, run[3] - run[2]).filter(([a, b]) => a <= run[2] + 1e-6 && b >= run[3] - 1e-6).slice(0, 1) : []) {
        const y = top + this.pitch - room - 2 + ((i % 3) * room) / 3;
        pen.fillRect(x(from), y, x(to) - x(from), 1.5);
        pen.fillRect(x((run[2] + run[3]) / 2), top + this.pitch - room - 4, 1, y - (top + this.pitch - room - 4));
      }
      if (this.place(run[3]) >= this.from && this.place(run[2]) <= this.to) this.drawRun(pen, run, x, top + 3, this.pitch - 7 - room);
      this.drawChangeover(pen, this.changeoverOf.get(run[0]), x, top + 3, this.pitch - 7 - room);
    });
    pen.globalAlpha = 1;
    pen.fillStyle = this.colour.card;
    pen.fillRect(0, top, Gantt.LABELS, this.pitch);
    pen.fillStyle = this.colour.ink;
    const { id } = data.machines[k];
    pen.fillText(id.length > 14 ? `${id.slice(0, 13)}…` : id, 0, top + (this.pitch - room) / 2, Gantt.LABELS - 6);
  }

  drawChangeover(pen, changeover, x, top, height) {
    if (!changeover) return;
    pen.fillStyle = this.colour.soft;
    pen.fillRect(x(changeover[2]), top + height / 3, x(changeover[3]) - x(changeover[2]), height / 3);
  }

  drawRun(pen, run, x, top, height) {
    const [job, late] = [data.jobs[run[0]], run.length > 4 || lateness(run) > 0];
    // Pieces that folding brings together are drawn as one.
    const pieces = [];
    for (const [left, right] of piecesOf(run).map((piece) => piece.map(x))) {
      if (pieces.length && left - pieces.at(-1)[1] < 1) pieces.at(-1)[1] = right;
      else pieces.push([left, right]);
    }
    const dimmed = pen.globalAlpha < 1;
    if (late) pen.fillStyle = this.colour.red;
    if (pieces.length > 1) pen.fillRect(x(run[2]), top + height / 2 - 1, x(run[3]) - x(run[2]) - 1, 2);
    for (const [left, right] of pieces) pen.fillRect(left, top, Math.max(1, right - left - (right - left > 3 ? 1 : 0)), height);
    pen.fillStyle = this.colour.card;
    for (const [left, right] of late ? pieces : []) pen.fillRect(left + 1.5, top + 1.5, Math.max(0, right - left - 4), height - 3);
    pen.fillStyle = this.colour[dimmed || late ? "ink" : "on-bar"];
    pen.globalAlpha = 1;
    for (const [left, right] of pieces) {
      if (job.b && right - left > 5) pen.fillRect((left + right) / 2 - 2, top, 4, 4);
      const from = Math.max(left, Gantt.LABELS);
      if (right - left > 18 && pen.measureText(job.id).width < right - from - 7) pen.fillText(job.id, from + 4, top + height / 2 + 1);
    }
  }

  hatch(pen, left, top, width) {
    const height = this.pitch - 4;
    pen.save();
    pen.beginPath();
    pen.rect(left, top, width, height);
    pen.clip();
    for (let at = left - height; at < left + width; at += 7) {
      pen.moveTo(at, top + height);
      pen.lineTo(at + height, top);
    }
    pen.strokeStyle = this.colour.down;
    pen.stroke();
    pen.restore();
  }
}
