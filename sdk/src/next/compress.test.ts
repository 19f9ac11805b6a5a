import fc from 'fast-check';
import { expect, test } from 'vitest';
import { utf8 } from '../keys';
import { compress, expand, MAX_EXPANDED_BYTES } from './compress';

test('any JSON comes back as it was', () => {
  const comesBack = (value) => {
    const json = utf8(JSON.stringify(value));
    expect(expand(compress(json)!)).toEqual(json);
  };
  fc.assert(fc.property(fc.jsonValue({ stringUnit: 'binary' }), comesBack), {
    seed: 1,
    numRuns: 50,
  });
});

test('there is a limit to what is compressed, and so to what a visitor can have expanded', () => {
  const ofLength = (length) => compress(utf8('a'.repeat(length)));
  expect(expand(ofLength(MAX_EXPANDED_BYTES)!)).toHaveLength(MAX_EXPANDED_BYTES);
  expect(ofLength(MAX_EXPANDED_BYTES + 1)).toBeUndefined();
  expect(expand(new Uint8Array())).toBeUndefined();
});
