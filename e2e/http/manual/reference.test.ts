import { expect, test } from 'vitest';
import { STATUS_BY_CODE } from '@/lib/api/errors';
import { FAILURE_STATUS } from '@/sdk/src/verdict/codes';
import { read } from './pages';

/** Each code in a section's table, with its row's first cell, or else that of the row above. */
function codesUnder(page: string, header: RegExp) {
  const table = read(page)
    .split(header)[1]!
    .split(/\r?\n\r?\n/)[0]!;
  const codes: Record<string, string> = {};
  let status = '';
  for (const [, first, second] of table.matchAll(/^\| (.*?) \| (.*?) \|/gm)) {
    status = first!.match(/\w+/)?.[0] ?? status;
    for (const code of second!.match(/(?<=`)[A-Z_]+(?=`)/g) ?? []) codes[code] = status;
  }
  return codes;
}

test("the API's page has every error, with its status", () => {
  const listed = Object.entries(codesUnder('docs/api.md', /\| Status +\| Codes /));
  expect(Object.fromEntries(listed.map(([code, status]) => [code, Number(status)]))).toEqual(
    STATUS_BY_CODE,
  );
});

test("the SDK's page has every failure, with its status", () => {
  expect(codesUnder('docs/sdk.md', /\| Status +\| Code /)).toMatchObject(FAILURE_STATUS);
});
