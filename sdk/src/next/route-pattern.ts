const NAME = /^:\w+/;

function wrong(route: string, why: string): never {
  throw new TypeError(`The route "${route}" is wrong: ${why}.`);
}

/** The group that `text` begins with, if it does. */
function groupAt(text: string, route: string): string {
  if (!text.startsWith('(')) return '';
  for (let [at, depth] = [0, 0]; at < text.length; at++) {
    if (text[at] === '\\') at++;
    else if (text[at] === '(') depth++;
    else if (text[at] === ')' && --depth === 0) return text.slice(0, at + 1);
  }
  return wrong(route, 'a parenthesis is not closed');
}

/** A parameter at the start of `text`: how long it is, and its expression with `slash` before it. */
function parameter(text: string, slash: string, route: string): [length: number, source: string] {
  const name = NAME.exec(text)?.[0] ?? '';
  const group = groupAt(text.slice(name.length), route);
  const modifier = /^[?*+]/.exec(text.slice(name.length + group.length))?.[0] ?? '';
  const length = name.length + group.length + modifier.length;
  const isRest = group ? group === '(.*)' : /[*+]/.test(modifier);
  // Paths are compared without a slash at their end, so what may be empty takes its slash along.
  if (isRest) return [length, `(?:${slash}.*)?`];
  const one = `(?:${slash}${group || '[^/]+'})`;
  return [length, one + modifier];
}

function sourceOf(route: string): string {
  let rest = `/${route}`.replace(/\/+/g, '/').replace(/(.)\/$/, '$1');
  let source = '';
  while (rest) {
    const slash = rest.startsWith('/') ? '/' : '';
    const after = rest.slice(slash.length);
    let [length, part] = [1, rest.charAt(0).replace(/[.+^$|[\]]/, '\\$&')];
    if (after.startsWith('(') || NAME.test(after)) {
      [length, part] = parameter(after, slash, route);
      length += slash.length;
    } else if (rest === '/*') [length, part] = [2, '(?:/.*)?'];
    else if (part === '*') part = '.*';
    else if (part === '\\') [length, part] = [2, rest.slice(0, 2)];
    else if (/[{}?)]/.test(part)) wrong(route, `"${part}" has no meaning there`);
    source += part;
    rest = rest.slice(length);
  }
  return source;
}

/**
 * Reads a path with `*`, or a pattern from a Next `matcher`: `:name`, `(expression)`, and `?`, `*` or
 * `+` after either. Throws a `TypeError` for anything else, which would protect nothing.
 */
export function routePattern(route: string, flags: string): (path: string) => boolean {
  if (typeof route !== 'string') wrong(JSON.stringify(route), 'use a path, or { path, feature }');
  const source = sourceOf(route);
  try {
    const expression = new RegExp(`^${source}/?$`, flags);
    return (path) => expression.test(path);
  } catch {
    return wrong(route, 'its regular expression cannot be read');
  }
}
