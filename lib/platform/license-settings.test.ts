import { expect, test } from 'vitest';
import { readSettings } from './settings';

const identity = {
  LICET_LICENSE_PUBLIC_KEY: 'O2onvM62pC1io6jQKm8Nc2UyFXcd4kOmOsBIoYtZ2ik=',
  LICET_LICENSE_PRODUCT: 'licet',
};
const online = { LICET_LICENSE_KEY: 'KEY', LICET_LICENSE_SERVER: 'https://licenses.example.com' };

test.each([{}, { ...identity, ...online }, { ...identity, LICET_LICENSE_FILE: 'text' }])(
  'no license, or a whole one, is accepted (%#)',
  (given) => expect(readSettings(given)).toMatchObject(given),
);

test.each([
  [online, /LICET_LICENSE_PUBLIC_KEY is wrong.*\nLICET_LICENSE_PRODUCT is wrong/],
  [{ ...identity, LICET_LICENSE_KEY: 'KEY' }, /^LICET_LICENSE_SERVER is wrong: set it/],
  [identity, /^LICET_LICENSE_KEY is wrong: set it/],
  [
    { ...identity, ...online, LICET_LICENSE_PUBLIC_KEY: 'abc' },
    /^LICET_LICENSE_PUBLIC_KEY is wrong: use/,
  ],
])('half of a license stops the start (%#)', (given, message) => {
  expect(() => readSettings(given)).toThrow(message);
});
