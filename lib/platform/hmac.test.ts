import { createHmac } from 'node:crypto';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hmacUnder } from './hmac';

test("the keyed hash is Node's HMAC", () => {
  const text = fc.oneof(fc.string({ unit: 'binary', size: 'large' }), fc.constant('lone \uD800'));
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 64, size: 'max' }), fc.array(text), (key, texts) => {
      expect(texts.map(hmacUnder(Buffer.from(key)))).toEqual(
        texts.map((text) => createHmac('sha256', key).update(text).digest('base64url')),
      );
    }),
    { seed: 2026, numRuns: 100 },
  );
});
