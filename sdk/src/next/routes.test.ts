import { expect, test } from 'vitest';
import { routeFilter } from './routes';

const isProtected = routeFilter({
  protectedRoutes: ['/admin/*', '/billing', '/bücher/:id', '/teams/:path*', '/'],
  publicRoutes: ['/admin/help/*'],
});

test.each([
  '/',
  '/index',
  '/admin',
  '/admin/',
  '/admin/users/7',
  '/billing',
  '/billing/',
  '/b%C3%BCcher/7',
  '/teams',
  '/teams/a/b',
  '/%61dmin',
  '/%2561dmin',
  '/admin%2Fusers',
  '/admin%5Cusers',
  '/%61dmin%2F%FF',
  '/admin/%0A',
  '/admin/%',
  '//admin',
  '/admin//users',
  '/ADMIN',
  '/about/..%2Fadmin',
  '/about/%2e%2e/admin',
  '/admin/..%2Fabout',
  '/_next/data/build-1/admin/users.json',
  '/_next/data/build-1/billing.json',
  '/_next/data/build-1/index.json',
  '/billing.rsc',
  '/billing.prefetch.rsc',
  '/index.rsc',
  '/billing.segments/_tree.segment.rsc',
  '/admin/help/..%2Fusers',
  '/admin/HELP',
  '/_next/static/..%2F..%2Fadmin',
])('%s is protected', (path) => expect(isProtected(path)).toBe(true));

test.each([
  '/about',
  '/administrator',
  '/billing/faq',
  '/b%C3%BCcher',
  '/admin/help',
  '/admin/help/keys/',
  '/%',
  '/_next/data/build-1/about.json',
])('%s is open', (path) => expect(isProtected(path)).toBe(false));

test("by default everything is protected but Next's static files", () => {
  const paths = [
    '/',
    '/api/items',
    '/logo.png',
    '/_next/image',
    '/_next/static/chunks/a.js',
    '/favicon.ico',
  ];
  expect(paths.filter(routeFilter({}))).toEqual(paths.slice(0, 4));
});
