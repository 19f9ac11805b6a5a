/** @typedef {{ from: string, to: string }} Import */

/**
 * The two sibling folders that an import passes between, if it does.
 * @param {Import} edge
 * @returns {[string, string] | undefined}
 */
function siblingsOf({ from, to }) {
  const [here, there] = [from, to].map((file) => file.split('/').slice(0, -1));
  const depth = here.findIndex((name, index) => name !== there[index]);
  if (depth < 1 || depth >= there.length) return undefined;
  return [here.slice(0, depth + 1).join('/'), there.slice(0, depth + 1).join('/')];
}

/**
 * Sibling folders that import one another, at any depth, also where no file is in a circle.
 * @param {Import[]} imports
 * @returns {Import[][]} For each circle, one import for each of its steps.
 */
export function findFolderCircles(imports) {
  /** @type {Map<string, Map<string, Import>>} */
  const graph = new Map();
  for (const edge of imports) {
    const [from, to] = siblingsOf(edge) ?? [];
    if (from && to) graph.set(from, (graph.get(from) ?? new Map()).set(to, edge));
  }

  /** @type {Import[][]} */
  const circles = [];
  const done = new Set();
  /** @type {(folder: string, path: string[], steps: Import[]) => void} */
  const walk = (folder, path, steps) => {
    if (path.includes(folder)) circles.push(steps.slice(path.indexOf(folder)));
    if (path.includes(folder) || done.has(folder)) return;
    for (const [next, edge] of graph.get(folder) ?? [])
      walk(next, [...path, folder], [...steps, edge]);
    done.add(folder);
  };
  for (const folder of graph.keys()) walk(folder, [], []);
  return circles;
}
