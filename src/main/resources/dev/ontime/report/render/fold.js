// The periods in which every machine is closed, and an axis on which they take no room.
const fold = (() => {
  const both = (these, those) => {
    const common = [];
    for (let i = 0, k = 0; i < these.length && k < those.length; these[i][1] < those[k][1] ? i++ : k++) {
      const [from, to] = [Math.max(these[i][0], those[k][0]), Math.min(these[i][1], those[k][1])];
      if (from < to) common.push([from, to]);
    }
    return common;
  };
  const closed = data.machines?.map((machine) => machine.down).reduce(both) ?? [];
  let skipped = 0;
  // Each as its start, its end, and its place on the folded axis.
  const creases = closed.map(([from, to]) => [from, to, to - (skipped += to - from)]);
  return {
    creases,
    place(time) {
      const crease = creases[countWhile(creases, ([from]) => from <= time) - 1];
      return crease ? crease[2] + Math.max(0, time - crease[1]) : time;
    },
    time(place) {
      const crease = creases[countWhile(creases, ([, , at]) => at <= place) - 1];
      return crease ? crease[1] + place - crease[2] : place;
    },
  };
})();

// How many of a sorted list's first items pass a test.
function countWhile(items, test) {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (test(items[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}

// The stretches in which a run is at work, between its machine's closures.
function piecesOf([j, k, start, end]) {
  const { down } = data.machines[k];
  const edges = [start];
  for (let i = countWhile(down, ([, to]) => to <= start); data.jobs[j].pausable && down[i]?.[0] < end; i++) edges.push(...down[i]);
  edges.push(end);
  return Array.from({ length: edges.length / 2 }, (_, i) => edges.slice(2 * i, 2 * i + 2));
}
