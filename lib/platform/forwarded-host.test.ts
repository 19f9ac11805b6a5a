import { expect, test } from 'vitest';
import { settleForwardedHost } from './forwarded-host';

const OWN = 'https://licenses.example.com';

test.each([
  ['two proxies', 'licenses.example.com, inner:8080', 'https, http', undefined, OWN],
  ['a proxy that names itself', 'inner:8080', 'http', OWN, OWN],
  ['a proxy that only rewrites Host', undefined, undefined, OWN, OWN],
  [
    'a second name',
    'keys.example.org, inner',
    'https,http',
    'https://keys.example.org',
    'https://keys.example.org',
  ],
  ["another site's form", 'licenses.example.com', 'https', 'https://example.net', OWN],
  ['no proxy', undefined, undefined, 'http://10.0.0.7:3000', 'undefined://undefined'],
])('with %s', (_, host, protocol, origin, expected) => {
  const headers = { 'x-forwarded-host': host, 'x-forwarded-proto': protocol, origin };
  settleForwardedHost(headers, OWN);
  expect(`${headers['x-forwarded-proto']}://${headers['x-forwarded-host']}`).toBe(expected);
});

test('without a public address, the outermost proxy is believed', () => {
  const headers = { 'x-forwarded-host': 'a.example, b', 'x-forwarded-proto': 'https, http' };
  settleForwardedHost(headers, undefined);
  expect(headers).toEqual({ 'x-forwarded-host': 'a.example', 'x-forwarded-proto': 'https' });
});
