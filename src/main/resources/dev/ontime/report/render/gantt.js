// The stretches in which a job may run, as [from, to, machine or -1].
const windowsOf = (job, length = job.duration) =>
  job.windows.map(([release, due, machine, earliestFinish]) => [Math.min(due, Math.max(release, earliestFinish - length)), due, machine]);

function describeWindows(job, length) {
  const shown = windowsOf(job, length).slice(0, 3).map(([from, to, k]) => clock.span(from, to) + (k < 0 ? "" : ` on ${data.machines[k].id}`));
  return shown.join("; ") + (job.windows.length > 3 ? `; and ${job.windows.length - 3} more` : "");
}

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
    const button = (label, title, onclick) => html("button", { title, "aria-label": title, onclick }, label);
    const agents = data.jobs.some((job) => job.b) ? "Agent A is blue; agent B is orange with a notch. " : "";
    this.node = card("Schedule",
      [this.found, this.search, html("label", {}, this.allWindows, " all windows"), button("+", "Zoom in", () => this.zoom(0.5)),
        button("−", "Zoom out", () => this.zoom(2)), button("Fit", "Show everything", () => this.view(...this.whole))],
      this.axis, html("div", { class: "lanes" }, this.canvas),
      html("p", { class: "hint" }, `${agents}A thin line under a job is its window; hatching is downtime. Drag to pan; Ctrl and the wheel zoom.`));
    this.matches = new Set();
    this.listen();
  }

  show(runs) {
    this.lanes = data.machines.map(() => []);
    this.runOf = new Map(runs.map((run) => [run[0], run]));
    for (const run of runs) this.lanes[run[1]].push(run);
    if (this.whole) return this.draw();
    const edges = data.jobs.flatMap((job) => windowsOf(job).flatMap(([from, to]) => [from, to])).concat(runs.map((run) => run[2]));
    const from = edges.reduce((a, b) => Math.min(a, b), edges[0] ?? 0);
    const to = edges.reduce((a, b) => Math.max(a, b), from);
    const margin = (to - from || 100) * 0.01;
    this.whole = [from - margin, to + margin];
    // Open close enough for single jobs to be told apart.
    const busiest = this.lanes.reduce((a, b) => (b.length > a.length ? b : a));
    this.view(this.whole[0], busiest.length > 120 ? busiest[50][3] : this.whole[1]);
  }

  listen() {
    const { canvas } = this;
    let grabbed = null;
    canvas.onpointerdown = (event) => {
      grabbed = this.timeAt(event.offsetX);
      canvas.setPointerCapture(event.pointerId);
    };
    canvas.onpointerup = canvas.onpointercancel = () => (grabbed = null);
    canvas.onpointermove = (event) => (grabbed === null ? this.hover(event) : this.pan(grabbed - this.timeAt(event.offsetX)));
    canvas.onpointerleave = (event) => this.hover(event, true);
    canvas.addEventListener("wheel", (event) => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      this.zoom(event.deltaY > 0 ? 1.25 : 0.8, this.timeAt(event.offsetX));
    }, { passive: false });
    canvas.onkeydown = ({ key }) => {
      if (key === "+" || key === "-") this.zoom(key === "+" ? 0.5 : 2);
      if (key === "ArrowLeft" || key === "ArrowRight") this.pan((this.to - this.from) / (key === "ArrowLeft" ? -5 : 5));
    };
    new ResizeObserver(() => this.whole && this.draw()).observe(canvas.parentNode);
    matchMedia("(prefers-color-scheme: dark)").onchange = () => this.draw();
  }

  timeAt(x) {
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

  hover(event, left) {
    const lane = left || event.offsetX < Gantt.LABELS ? [] : this.lanes[Math.floor(event.offsetY / this.pitch)] ?? [];
    const [from, to] = [this.timeAt(event.offsetX - 1), this.timeAt(event.offsetX + 1)];
    const run = lane.find(([, , start, end]) => start <= to && end >= from);
    const job = run && data.jobs[run[0]];
    showTip(event, run && `${job.id}${job.required ? " (required)" : ""}\n${data.machines[run[1]].id}, ${clock.span(run[2], run[3])}\n`
      + `weight ${number(job.weight)}${job.b ? ", agent B" : ""}\nwindow ${describeWindows(job, run[3] - run[2])}`);
    if (this.hovered === run?.[0]) return;
    this.hovered = run?.[0];
    this.draw();
  }

  find(only) {
    const wanted = this.search.value.trim().toLowerCase();
    const exact = only ?? data.jobs.findIndex((job) => job.id.toLowerCase() === wanted);
    const hits = exact >= 0 ? [exact] : data.jobs.flatMap((job, j) => (wanted && job.id.toLowerCase().includes(wanted) ? [j] : []));
    this.matches = new Set(hits);
    const run = this.runOf.get(hits[0]);
    this.found.textContent = !wanted ? "" : hits.length !== 1 ? `${hits.length} jobs match`
      : `${data.jobs[hits[0]].id} ${run ? `runs on ${data.machines[run[1]].id}` : "is left out; its window is shaded"}`;
    if (hits.length !== 1) return this.draw();
    const [from, to] = run ? run.slice(2) : windowsOf(data.jobs[hits[0]])[0];
    const length = Math.max(1.5 * (to - from), Math.min(this.to - this.from, 40 * (to - from) || Infinity));
    if (run) this.canvas.parentNode.scrollTop = (run[1] - 3) * this.pitch;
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
    this.colour = Object.fromEntries(["ink", "soft", "line", "blue", "orange", "on-bar", "down", "card"].map((name) => [name, style.getPropertyValue(`--${name}`)]));
    const height = this.lanes.length * this.pitch;
    const [pen, ruler] = [this.prepare(this.canvas, height), this.prepare(this.axis, 22)];
    const width = this.canvas.clientWidth;
    const [from, scale] = [this.from, (width - Gantt.LABELS) / (this.to - this.from)];
    const x = (time) => Math.max(-10, Math.min(width + 10, Gantt.LABELS + (time - from) * scale));
    ruler.textAlign = "center";
    ruler.fillStyle = this.colour.soft;
    pen.fillStyle = this.colour.line;
    for (const [time, label] of clock.ticks(this.from, this.to, Math.max(2, width / 110))) {
      if (x(time) + ruler.measureText(label).width / 2 < width) ruler.fillText(label, x(time), 11);
      pen.fillRect(x(time), 0, 1, height);
    }
    this.shadeWindows(pen, x);
    this.lanes.forEach((lane, k) => this.drawLane(pen, x, lane, k));
  }

  shadeWindows(pen, x) {
    pen.fillStyle = this.colour.orange;
    pen.globalAlpha = 0.22;
    for (const j of new Set([this.hovered, this.matches.size === 1 ? [...this.matches][0] : undefined])) {
      const run = this.runOf.get(j);
      for (const [from, to, k] of j === undefined ? [] : windowsOf(data.jobs[j], run && run[3] - run[2])) {
        pen.fillRect(x(from), Math.max(0, k) * this.pitch, Math.max(2, x(to) - x(from)), (k < 0 ? this.lanes.length : 1) * this.pitch);
      }
    }
    pen.globalAlpha = 1;
  }

  drawLane(pen, x, lane, k) {
    const top = k * this.pitch;
    for (const [from, to] of data.machines[k].down) if (to > this.from && from < this.to) this.hatch(pen, x(from), top + 2, x(to) - x(from));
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
      if (run[3] >= this.from && run[2] <= this.to) this.drawBar(pen, job, x(run[2]), x(run[3]), top + 3, this.pitch - 7 - room);
    });
    pen.globalAlpha = 1;
    pen.fillStyle = this.colour.card;
    pen.fillRect(0, top, Gantt.LABELS, this.pitch);
    pen.fillStyle = this.colour.ink;
    const { id } = data.machines[k];
    pen.fillText(id.length > 14 ? `${id.slice(0, 13)}…` : id, 0, top + (this.pitch - room) / 2, Gantt.LABELS - 6);
  }

  drawBar(pen, job, left, right, top, height) {
    const width = Math.max(1, right - left - (right - left > 3 ? 1 : 0));
    pen.fillRect(left, top, width, height);
    pen.fillStyle = this.colour[pen.globalAlpha < 1 ? "ink" : "on-bar"];
    pen.globalAlpha = 1;
    if (job.b && width > 4) pen.fillRect(left + width / 2 - 2, top, 4, 4);
    const from = Math.max(left, Gantt.LABELS);
    if (width > 18 && pen.measureText(job.id).width < right - from - 7) pen.fillText(job.id, from + 4, top + height / 2 + 1);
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
