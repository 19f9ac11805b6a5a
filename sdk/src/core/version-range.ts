// Semver ranges as npm reads them. Its own library would make the middleware half as large again,
// so the tests hold this against it instead.

export interface Version {
  /** Major, minor and patch. In a range they end at the first wildcard: `2.x` is `[2]`. */
  numbers: number[];
  /** The parts of `beta.3`. */
  prerelease?: string[];
}

interface Condition extends Version {
  operator: string;
}

const CONDITION =
  /^(\^|~>?|[<>]=?|=?)v?(?:(\d+(?:\.\d+){2})(?:-([\w.-]+))?|(?:(\d+(?:\.\d+)?)|[x*])(?:\.[x*]){0,2})$/i;

function readCondition(text: string): Condition | undefined {
  const [, operator, whole, prerelease, partial] = CONDITION.exec(text) ?? [];
  if (operator === undefined) return undefined;
  const numbers = (whole ?? partial)?.split('.').map(Number) ?? [];
  return { operator, numbers, prerelease: prerelease?.split('.') };
}

function readConditions(alternative: string): (Condition | undefined)[] {
  return alternative
    .replace(/\+[\w.-]+/g, '')
    .replace(/([<>=~^])\s+/g, '$1')
    .trim()
    .replace(/^(\S+)\s+-\s+(\S+)$/, '>=$1 <=$2')
    .split(/\s+/)
    .map(readCondition);
}

/** Stricter than npm, which reads a slip such as `^2 ||` as "any version". */
export function isVersionRange(text: string): boolean {
  return text.split('||').flatMap(readConditions).every(Boolean);
}

/** A number comes before a word, and a part that is missing before both. */
function compareParts(a = '', b = ''): number {
  if (a === b) return 0;
  if (!a || !b) return a ? 1 : -1;
  const [aIsWord, bIsWord] = [/\D/.test(a), /\D/.test(b)];
  if (aIsWord && bIsWord) return a < b ? -1 : 1;
  return Number(aIsWord) - Number(bIsWord) || Number(a) - Number(b);
}

/** Only as many numbers count as the bound has, so 2.1.7 is neither above nor below `2.1`. */
function compareNumbers({ numbers }: Version, bound: number[]): number {
  return bound.map((number, at) => Number(numbers[at]) - number).find(Boolean) ?? 0;
}

function compare(version: Version, bound: Version): number {
  const order = compareNumbers(version, bound.numbers);
  if (order !== 0 || bound.numbers.length < 3) return order;
  const [a, b] = [version.prerelease, bound.prerelease];
  if (!a || !b) return Number(!a) - Number(!b);
  return [...a, ''].map((part, at) => compareParts(part, b[at])).find(Boolean) ?? 0;
}

function meets(version: Version, condition: Condition): boolean {
  const { operator, numbers } = condition;
  const order = compare(version, condition);
  if (/[~^]/.test(operator)) {
    // `~` holds the minor number, and `^` all up to the first that is not zero.
    const held = operator === '^' ? numbers.findIndex(Boolean) + 1 || 3 : 2;
    return order >= 0 && compareNumbers(version, numbers.slice(0, held)) === 0;
  }
  if (order === 0) return operator !== '<' && operator !== '>';
  return operator.startsWith(order < 0 ? '<' : '>');
}

/** A prerelease counts as its release, and as itself where the range names one of that release. */
export function isInRange(version: Version, range: string): boolean {
  const { numbers } = version;
  return range.split('||').some((alternative) => {
    const conditions = readConditions(alternative);
    const fits = (one: Version): boolean => conditions.every((it) => it && meets(one, it));
    const isNamed = conditions.some((it) => it?.prerelease && !compareNumbers(version, it.numbers));
    return fits({ numbers }) || (isNamed && fits(version));
  });
}
