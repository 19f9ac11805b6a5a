import { expect, test } from 'vitest';
import { createTestVendor, ISSUED } from '../../test/test-vendor';
import { proofOf } from './proofs';

const vendor = await createTestVendor();
const file = await vendor.file();
const options = {
  baseUrl: 'https://licenses.example.com',
  publicKey: vendor.publicKey,
  product: 'atlas',
  fingerprint: 'desk',
  now: () => ISSUED,
  retries: 0,
  fetch: () => Promise.reject(new Error('no network')),
};
const codeOf = async (text) => (await proofOf(text, options).accept()).code;

test.each([
  ['a short key', 'ATLAS-7QK2M-X9C4T'],
  ['the longest key', 'K'.repeat(4096)],
  ["another vendor's token", await vendor.token('JWT', { seats: 'many '.repeat(99) })],
])('%s is put to the server', async (_, key) => {
  expect(await codeOf(key)).toBe('UNREACHABLE');
});

test.each([
  ['a file', file, 'VALID'],
  ['its bare token', file.split('-----')[2], 'VALID'],
  ['a file in base64', Buffer.from(file).toString('base64'), 'VALID'],
  ['the start of a file', file.slice(0, 80), 'FILE_TRUNCATED'],
  ['a long letter', 'Dear customer, '.repeat(300), 'FILE_MALFORMED'],
])('%s is judged offline', async (_, text, code) => {
  expect(await codeOf(text)).toBe(code);
});
