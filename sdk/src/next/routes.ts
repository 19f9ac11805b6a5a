import { routePattern } from './route-pattern';
import { spellingsOf } from './spellings';

export interface FeatureRoute {
  path: string;
  /** Must be on as well. */
  feature?: string;
}

export interface RouteOptions {
  /**
   * The paths that need a license, without `basePath` or locale; by default all. `*` stands for
   * anything, and `/admin/*` also covers `/admin`. A pattern of a Next `matcher` means the same here.
   */
  protectedRoutes?: readonly (string | FeatureRoute)[];
  /** Exceptions to `protectedRoutes`, such as a health check. */
  publicRoutes?: readonly string[];
  /** The first segments that stand for a language. `/de/reports` then counts as `/reports`. */
  locales?: readonly string[];
}

/** The features that a path needs besides a license, or `undefined` if it is open. */
export type RouteNeeds = (pathname: string) => string[] | undefined;

/** What the page that explains a block needs in order to render. */
const ASSETS = ['/_next/static/*', '/favicon.ico'];

/** The locale that a path begins with, with its slash and as it is listed, or else an empty text. */
export function localeOf(path: string, locales: readonly string[] = []): string {
  const first = locales.length > 0 && path.split('/', 2)[1]?.toLowerCase();
  const locale = locales.find((listed) => listed.toLowerCase() === first);
  return locale ? `/${locale}` : '';
}

/**
 * In doubt a path is protected: one spelling protects it, and an exception must cover them all.
 * Throws a `TypeError` for a route that cannot be read.
 */
export function routeNeeds(options: RouteOptions): RouteNeeds {
  const { protectedRoutes = ['/*'], publicRoutes = [], locales = [] } = options;
  if (![protectedRoutes, publicRoutes, locales].every(Array.isArray)) {
    throw new TypeError('protectedRoutes, publicRoutes and locales must each be a list.');
  }
  const rules = protectedRoutes.map((route) => {
    const { path, feature } = typeof route === 'string' ? { path: route, feature: '' } : route;
    // Both, since ignoring case would widen what a lookahead leaves out.
    const [exactly, loosely] = [routePattern(path, 's'), routePattern(path, 'is')];
    return { feature, covers: (form: string) => exactly(form) || loosely(form) };
  });
  const assets = ASSETS.map((route) => routePattern(route, 's'));
  const exceptions = publicRoutes.map((route) => {
    const covers = routePattern(route, 's');
    // A parameter or a lookahead must not take the locale for the path's first segment.
    return localeOf(route, locales) ? covers : (path: string) => covers(withoutLocale(path));
  });

  function withoutLocale(path: string): string {
    return path.slice(localeOf(path, locales).length) || '/';
  }
  const formsOf = (path: string): string[] =>
    localeOf(path, locales) ? [path, withoutLocale(path)] : [path];
  const isExcepted = (path: string): boolean =>
    assets.some((covers) => covers(path)) || exceptions.some((covers) => covers(path));

  return (pathname) => {
    const spellings = spellingsOf(pathname);
    const listed = rules.filter(({ covers }) => spellings.some((one) => formsOf(one).some(covers)));
    if (listed.length === 0 || spellings.every(isExcepted)) return undefined;
    return listed.map(({ feature }) => feature ?? '').filter(Boolean);
  };
}
