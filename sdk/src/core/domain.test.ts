import { describe, expect, test } from 'vitest';
import { checkDomain, normalizeDomain } from './domain';

const passes = (domains: string[], host?: string, allow_localhost?: boolean) =>
  !checkDomain({ domains: domains.map((name) => normalizeDomain(name)!), allow_localhost }, host);

describe('a domain lock', () => {
  test.each([
    ['example.com', 'EXAMPLE.com'],
    ['example.com', 'https://example.com:8443/shop?x=1'],
    ['example.com', 'example.com.'],
    ['HTTPS://Example.com.:443/', 'example.com'],
    ['bücher.example', 'xn--bcher-kva.example'],
    ['xn--bcher-kva.example', 'BÜCHER.example'],
    ['*.bücher.example', 'shop.bu\u0308cher.example'],
    ['*.example.com', 'a.b.example.com'],
  ])('%s covers %s', (listed, host) => expect(passes([listed], host)).toBe(true));

  test.each([
    ['example.com', 'badexample.com'],
    ['*.example.com', 'badexample.com'],
    ['*.example.com', 'example.com'],
    ['example.com', 'www.example.com'],
    ['example.com', 'example.com.example.net'],
    ['example.com', 'https://example.com@example.net'],
    ['example.com', 'example.net/example.com'],
    ['example.com', 'ex\u0430mple.com'],
    ['example.com', '*.example.com'],
    ['example.com', ''],
    ['example.com', undefined],
  ])('%s does not cover %s', (listed, host) => expect(passes([listed], host)).toBe(false));

  test.each(['localhost', 'http://LOCALHOST:3000', 'app.localhost', '127.0.0.1', '[::1]:3000'])(
    '%s is free only where the license says so',
    (host) => {
      expect(passes(['example.com'], host, true)).toBe(true);
      expect(passes(['example.com'], host)).toBe(false);
    },
  );

  test.each([
    'localhost.example.net',
    'notlocalhost',
    '127.0.0.1.example.net',
    '10.0.0.1',
    undefined,
  ])('%s is not localhost', (host) => expect(passes(['example.com'], host, true)).toBe(false));

  test('an empty list covers nothing, and no list covers everything', () => {
    expect(passes([], 'example.com')).toBe(false);
    expect(checkDomain({}, undefined)).toBeUndefined();
  });
});
