// Building blocks. Users' text only ever becomes text nodes.
const data = JSON.parse(document.getElementById("data").textContent);

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node[name] = value;
    else node.setAttribute(name, value);
  }
  node.append(...children.flat());
  return node;
}
const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
const card = (title, tools, ...body) => html("section", {}, html("header", {}, html("h2", {}, title), ...tools), ...body);
const number = (value) => value.toLocaleString("en", { maximumFractionDigits: 3 });

function showTip(event, text) {
  const tip = document.getElementById("tip");
  tip.hidden = !text;
  tip.textContent = text ?? "";
  tip.style.left = Math.max(4, Math.min(event.clientX + 14, innerWidth - tip.offsetWidth - 8)) + "px";
  tip.style.top = Math.min(event.clientY + 16, innerHeight - tip.offsetHeight - 8) + "px";
}
const tipped = (text) => ({ onpointermove: (event) => showTip(event, text), onpointerleave: (event) => showTip(event) });

// Rows are added as the reader scrolls, so a list of any length opens at once.
function table(columns, items, cellsOf, onChoose) {
  const body = html("tbody");
  const sample = items.slice(0, 20).map(cellsOf);
  const style = columns.map((_, c) => (sample.every((row) => /^[-\d.,]*$/.test(row[c])) ? { class: "number" } : {}));
  const addRows = () => {
    for (const item of items.slice(body.rows.length, body.rows.length + 100)) {
      const choose = onChoose && { tabindex: 0, onclick: () => onChoose(item), onkeydown: (e) => e.key === "Enter" && onChoose(item) };
      body.append(html("tr", choose ?? {}, cellsOf(item).map((cell, c) => html("td", style[c], cell))));
    }
  };
  addRows();
  const onscroll = ({ target }) => target.scrollTop + 2 * target.clientHeight > target.scrollHeight && addRows();
  const head = html("thead", {}, html("tr", {}, columns.map((name, c) => html("th", style[c], name))));
  return html("div", { class: "scroll", onscroll }, html("table", {}, head, body));
}

// A step of 1, 2 or 5 times a power of ten that is at least the given one.
function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * [1, 2, 5, 10].find((factor) => factor * power >= least);
}

function multiples(step, from, to) {
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.max(0, Math.floor(to / step + 1e-9) - first + 1) }, (_, i) => (first + i) * step);
}

// Times in the form that the input used.
const clock = (() => {
  const zoned = data.zone && new Intl.DateTimeFormat("sv-SE", { timeZone: data.zone, dateStyle: "short", timeStyle: "medium" });
  const offset = (t) => (zoned ? Date.parse(zoned.format(t * 1000).replace(" ", "T") + "Z") / 1000 - Math.floor(t) : data.offset ?? 0);
  const iso = (t) => new Date(Math.round(t + offset(t)) * 1000).toISOString();
  const time = (t) => iso(t).slice(11, 19).replace(/:00$/, "");
  const numeric = data.axis === "numbers";
  const STEPS = [1, 5, 15, 60, 300, 900, 1800, 3600, 7200, 10800, 21600, 43200, 86400, 172800, 604800];
  const format = (t) => {
    if (numeric) return number(t);
    if (data.axis === "week") return `${"Mon Tue Wed Thu Fri Sat Sun".split(" ").at(Math.floor(t / 86400) % 7)} ${time(t)}`;
    return data.axis === "clock" ? time(t) + (t >= 86400 ? ` +${Math.floor(t / 86400)}d` : "") : `${iso(t).slice(0, 10)} ${time(t)}`;
  };
  return {
    format,
    span: (a, b) => `${format(a)} to ${data.axis === "dates" && iso(a).slice(0, 10) === iso(b).slice(0, 10) ? time(b) : format(b)}`,
    length(seconds) {
      if (numeric) return number(seconds);
      const parts = [[Math.floor(seconds / 3600), "h"], [Math.floor(seconds / 60) % 60, "min"], [seconds % 60, "s"]];
      return parts.filter(([amount]) => amount).map(([amount, unit]) => `${number(amount)} ${unit}`).join(" ") || "0";
    },
    ticks(from, to, count) {
      const least = (to - from) / count;
      if (numeric) return multiples(roundStep(least), from, to).map((t) => [t, number(t)]);
      const step = STEPS.find((each) => each >= least) ?? 86400 * roundStep(least / 86400);
      return multiples(step, from + offset(from), to + offset(to)).map((local, i) => {
        const t = local - offset(local - offset(from));
        const dated = data.axis === "dates";
        return [t, dated && time(t) === "00:00" ? iso(t).slice(0, 10) : dated && i > 0 ? time(t) : format(t)];
      });
    },
  };
})();
