import { expect, test } from 'vitest';
import { routeNeeds, type RouteOptions } from './routes';

function routeFilter(options: RouteOptions) {
  const needsOf = routeNeeds(options);
  return (path) => needsOf(path) !== undefined;
}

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

test.each([
  ['/((?!api|_next/static).*)', ['/', '/orders/7', '/API'], ['/api', '/api/items']],
  ['/((?!api/|.*\\.png$).*)', ['/apiary', '/a.pngs'], ['/api/items', '/img/a.png']],
  ['/(reports|billing)', ['/reports', '/BILLING/'], ['/about', '/reports/7']],
  ['/(reports|billing)/:path*', ['/reports', '/billing/a/b'], ['/about', '/reportsx']],
  ['/orders/:id?', ['/orders', '/orders/7'], ['/orders/7/items', '/ordersx']],
  ['/orders/:id(\\d+)', ['/orders/7'], ['/orders', '/orders/new']],
  ['/:lang(en|de)?/admin', ['/admin', '/de/admin'], ['/fr/admin']],
  ['/docs/(.*)', ['/docs', '/docs/a/b'], ['/docsx']],
  ['/admin(.*)', ['/admin', '/administrator', '/admin/a'], ['/about']],
  ['/files/*.pdf', ['/files/a/b.pdf'], ['/files/axpdf']],
])("the matcher %s has Next's meaning", (route, guarded, open) => {
  expect([...guarded, ...open].filter(routeFilter({ protectedRoutes: [route] }))).toEqual(guarded);
});

test.each(['/docs{/:id}?', '/(a|b', '/a)', '/orders?page=1', '/(*)', { source: '/a' }])(
  'the route %j is refused, since it would protect nothing',
  (route) => expect(() => routeNeeds({ protectedRoutes: [route] })).toThrow(/^The route .* wrong/),
);

test('a path needs the features of all the routes that cover it, under each locale', () => {
  const needsOf = routeNeeds({
    protectedRoutes: [
      '/',
      { path: '/reports/*', feature: 'reports' },
      { path: '/reports/csv', feature: 'export' },
    ],
    publicRoutes: ['/reports/help'],
    locales: ['en', 'de', 'pt-BR'],
  });
  for (const locale of ['', '/de', '/DE', '/pt-br', '/%64e']) {
    const paths = ['/', '/Reports', '/reports/csv', '/reports/help', '/about'];
    expect(
      paths.map((path) => needsOf(locale + path)),
      locale,
    ).toEqual([[], ['reports'], ['reports', 'export'], undefined, undefined]);
  }
  expect(needsOf('/_next/data/b1/de/reports.json')).toEqual(['reports']);
  expect(needsOf('/design/reports')).toBeUndefined();
});

test('a locale does not turn a protected path into a public one', () => {
  const paths = ['/admin', '/de/admin', '/de/about', '/en/about', '/de/ada/profile'];
  const guarded = (route) =>
    paths.filter(routeFilter({ publicRoutes: [route], locales: ['en', 'de'] }));
  expect(guarded('/((?!admin).*)')).toEqual(['/admin', '/de/admin']);
  expect(guarded('/:user/:page')).toEqual(paths.slice(0, 4));
  expect(guarded('/de/about')).toEqual(paths.filter((path) => path !== '/de/about'));
});
