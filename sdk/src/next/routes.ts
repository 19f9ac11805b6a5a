import { spellingsOf, tidy } from './spellings';

export interface RouteOptions {
  /**
   * The paths that need a license, without `basePath`; by default all. `*` stands for anything, and
   * `/admin/*` also covers `/admin`.
   */
  protectedRoutes?: readonly string[];
  /** Exceptions to `protectedRoutes`, such as a health check. */
  publicRoutes?: readonly string[];
}

/** What the page that explains a block needs in order to render. */
const ASSETS = ['/_next/static/*', '/favicon.ico'];

/** Patterns copied from a Next `matcher`, such as `/docs/:path*`, mean the same here. */
function toExpression(route: string, flags: string): RegExp {
  const source = tidy(route)
    .replace(/:\w+[*+]|\(\.\*\)/g, '*')
    .replace(/[.+?^${}()|[\]]/g, '\\$&')
    .replace(/\/\*$|\*|:\w+/g, (part) => ({ '/*': '(/.*)?', '*': '.*' })[part] ?? '[^/]+');
  return new RegExp(`^${source}$`, flags);
}

function matcher(routes: readonly string[], flags: string): (path: string) => boolean {
  const expressions = routes.map((route) => toExpression(route, flags));
  return (path) => expressions.some((expression) => expression.test(path));
}

/** In doubt a path is protected: one spelling protects it, and an exception must cover them all. */
export function routeFilter(options: RouteOptions): (pathname: string) => boolean {
  const { protectedRoutes = ['/*'], publicRoutes = [] } = options;
  const isListed = matcher(protectedRoutes, 'is');
  const isExcepted = matcher([...ASSETS, ...publicRoutes], 's');
  return (pathname) => {
    const spellings = spellingsOf(pathname);
    return spellings.some(isListed) && !spellings.every(isExcepted);
  };
}
