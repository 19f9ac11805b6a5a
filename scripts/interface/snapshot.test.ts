// What programs are written against. `npm run snapshots` writes these files anew: in their diff, an
// addition is fine, and a removal or a narrowing breaks somebody's program.
import { expect, test } from 'vitest';
import { openApiDocument } from '@/lib/app/openapi/document';
import { describeCommandLine } from './describe-command-line';
import { describeSdk } from './describe-sdk';

test('the OpenAPI document is as recorded (if it should differ: npm run snapshots)', async () => {
  await expect(`${JSON.stringify(openApiDocument(), null, 1)}\n`).toMatchFileSnapshot(
    'openapi.json',
  );
});

test("the SDK's exports are as recorded (if they should differ: npm run snapshots)", async () => {
  await expect(describeSdk()).toMatchFileSnapshot('sdk.txt');
}, 120_000);

test('licet-license is as recorded (if it should differ: npm run snapshots)', async () => {
  await expect(describeCommandLine()).toMatchFileSnapshot('licet-license.txt');
});
