import { describe, expect, test } from 'vitest';
import { readSettings } from './settings';

describe('readSettings', () => {
  test('needs nothing to be set', () => {
    expect(readSettings({})).toMatchObject({
      PORT: 3000,
      HOST: 'localhost',
      LICET_URL: 'http://localhost:3000',
      LICET_TRUST_PROXY: 0,
    });
  });

  test('takes an empty setting as unset', () => {
    expect(readSettings({ PORT: '', DATABASE_URL: '  ' })).toEqual(readSettings({}));
  });

  test.each([
    [{ PORT: '8080' }, 'http://localhost:8080'],
    [{ HOST: '::1' }, 'http://[::1]:3000'],
    [{ LICET_URL: 'https://licenses.example.com/' }, 'https://licenses.example.com'],
  ])('derives the public address from %o', (given, address) => {
    expect(readSettings(given).LICET_URL).toBe(address);
  });

  test.each([
    ['PORT', '65536'],
    ['PORT', 'http'],
    ['LICET_URL', 'licenses.example.com'],
    ['DATABASE_URL', 'mysql://localhost/licet'],
    ['LICET_RATE_LIMIT', '-1'],
    ['LICET_SIGNUP', 'yes'],
    ['LICET_ADMIN_TOKEN', 'too-short'],
  ])('names %s and its mend when it is %s', (name, value) => {
    expect(() => readSettings({ [name]: value })).toThrow(`${name} is wrong: use `);
  });

  test('refuses half of single sign-on', () => {
    const half = { LICET_OIDC_ISSUER: 'https://id.example.com', LICET_OIDC_CLIENT_ID: 'licet' };
    expect(() => readSettings(half)).toThrow('LICET_OIDC_CLIENT_SECRET is wrong');
  });

  test('reports every fault at once, and repeats no value', () => {
    expect(() => readSettings({ PORT: 'x', LICET_SECRET: 'hunter2' })).toThrow(
      new Error(
        'PORT is wrong: use a number from 0 to 65535.\n' +
          'LICET_SECRET is wrong: use 32 characters or more.',
      ),
    );
  });
});
