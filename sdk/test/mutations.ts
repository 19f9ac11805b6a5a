import fc from 'fast-check';

/** `npm run fuzz` raises the number of runs and picks a new seed. A failure prints its seed. */
export function seeded(numRuns: number): { seed: number; numRuns: number } {
  const factor = Number(process.env.FUZZ_FACTOR ?? 1);
  const seed = Number(process.env.FUZZ_SEED ?? (factor > 1 ? Date.now() : 2030));
  return { seed, numRuns: numRuns * factor };
}

const SHARP_PIECES = [
  '"',
  '\\',
  '{',
  '}',
  '[',
  ':',
  ',',
  '.',
  '-',
  '=',
  '\n',
  '\0',
  'null',
  '1e999',
  'é',
];

const piece = fc.oneof(
  fc.constantFrom('', ...SHARP_PIECES),
  fc.stringMatching(/^[\w+/]{1,3}$/),
  fc.string({ unit: 'binary', maxLength: 4 }),
);

/** `text` after a few pieces of it were replaced, added or removed. */
export function mutationsOf(text: string): fc.Arbitrary<string> {
  const edit = fc.tuple(fc.noBias(fc.nat(text.length)), fc.nat(3), piece);
  return fc
    .array(edit, { minLength: 1, maxLength: 3 })
    .map((edits) =>
      edits.reduce(
        (edited, [at, cut, put]) => edited.slice(0, at) + put + edited.slice(at + cut),
        text,
      ),
    );
}

/** Anything that plain JavaScript might hand to a reader. */
export const junk = fc.oneof(
  fc.uint8Array(),
  fc.string({ unit: 'binary' }),
  fc.json(),
  fc.anything(),
);
