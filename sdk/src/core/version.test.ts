import fc from 'fast-check';
import semver from 'semver';
import { expect, test } from 'vitest';
import { seeded } from '../../test/mutations';
import { checkVersion, versionSortKey } from './version';
import { isVersionRange } from './version-range';

const covers = (version_range, version) => !checkVersion({ version_range }, { version });

test.each([
  ['^2', 'v2.1', true],
  ['^2', '2.1.0.417', true],
  ['^2', 'Atlas 2.1 (build 9)', true],
  ['^2', '2.0.0-beta.3', true],
  ['^2', '3.0.0-beta.3', false],
  ['>=24.4 <25', '24.04', true],
  ['~2031.1', '2031.01.09', true],
  ['<2.1.0-rc.2', '2.1.0-rc.1', true],
  ['<2.1.0-rc.2', '2.1.0-rc.10', false],
  ['*', 'nightly', false],
  ['latest', '1.0.0', false],
  ['^2', '', true],
])('the range %s and the version "%s": %s', (range, version, covered) => {
  expect(covers(range, version)).toBe(covered);
});

test.each(['', '>', 'xyz', '^2 ||', '1.2.3*', '1.x.3', '>=1, <2', '1.2.3.4', '1 - 2 - 3'])(
  '"%s" is no range',
  (text) => expect(isVersionRange(text)).toBe(false),
);

const oneOf = (...texts) => fc.constantFrom(...texts);
const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(''));
const listOf = (item, separator, maxLength) =>
  fc.array(item, { minLength: 1, maxLength }).map((items) => items.join(separator));

const number = oneOf('0', '0', '1', '1', '2', '10');
const release = joined(number, oneOf('.'), number, oneOf('.'), number);
const prerelease = joined(oneOf('-'), listOf(oneOf('0', '2', '10', 'a', 'x-1'), '.', 2));
const version = joined(release, fc.oneof(oneOf('', '', '+7'), prerelease));
const bound = joined(
  oneOf('', '', 'v'),
  fc.oneof(version, oneOf('*', 'x'), joined(number, oneOf('', '.x', '.X.*', '.0', '.1', '.2.x'))),
);
const condition = joined(
  oneOf('', '=', '<', '<=', '>', '>=', '~', '~>', '^'),
  oneOf('', ' '),
  bound,
);
const alternative = fc.oneof(listOf(condition, ' ', 2), joined(bound, oneOf(' - '), bound));
const range = listOf(alternative, ' || ', 2);

test("fuzz: a release is in a range exactly if npm's semver says so", () => {
  fc.assert(
    fc.property(range, release, (range, release) => {
      expect(isVersionRange(range)).toBe(true);
      expect(covers(range, release)).toBe(semver.satisfies(release, range));
    }),
    seeded(2000),
  );
});

test("fuzz: a prerelease is in a range as its release is, or as npm's semver orders it", () => {
  const operator = oneOf('', '<', '<=', '>', '>=', '~', '^');
  fc.assert(
    fc.property(operator, release, prerelease, prerelease, (operator, release, named, own) => {
      const [range, version] = [operator + release + named, release + own];
      const expected = [version, release].some((one) => semver.satisfies(one, range));
      expect(covers(range, version)).toBe(expected);
    }),
    seeded(1000),
  );
});

const order = (a, b) => {
  const [first, second] = [versionSortKey(a)!, versionSortKey(b)!];
  return Number(first > second) - Number(first < second);
};

test('versions have one order, with prereleases and fourth parts', () => {
  const rising = [
    '0.9',
    '2.2-beta',
    '2.2',
    '2.2.0.9',
    '2.2.0.10-rc.1',
    '2.2.0.10',
    '2.2.0.20',
  ].concat(['2.2.1', '2.10', '3.0.0-9', '3.0.0-rc', '3.0.0-rc.2', '3.0.0-rc.10', '3.0.0', '10']);
  expect(rising.toReversed().sort(order)).toEqual(rising);
  for (const same of ['v2.1', '2.01', '2.1.0.0', '2.1.0+7', 'Atlas 2.1 (build 9)'])
    expect(order(same, '2.1.0')).toBe(0);
  expect(versionSortKey('nightly')).toBeUndefined();
});

test("fuzz: the order of versions is that of npm's semver", () => {
  fc.assert(
    fc.property(version, version, (a, b) => void expect(order(a, b)).toBe(semver.compare(a, b))),
    seeded(2000),
  );
});
