import { expect, test } from 'vitest';
import { signatureBeside } from './signature-beside';

test.each<[string, string, string, string | undefined]>([
  ['its own text', 'Atlas.exe.sig', 'c2ln+/=\n', 'c2ln+/='],
  ["another file's", 'Atlas.dmg.sig', 'c2ln', undefined],
  ['a binary one', 'Atlas.exe.sig', '\u0089\u0001', undefined],
  ['an empty one', 'Atlas.exe.sig', '\n', undefined],
  ['one that is too long', 'Atlas.exe.sig', 'a'.repeat(4097), undefined],
])('the signature that is dropped with a file: %s', async (_, name, text, expected) => {
  const file = new File(['installer'], 'Atlas.exe');
  expect(await signatureBeside(file, [new File([text], name), file])).toBe(expected);
});
