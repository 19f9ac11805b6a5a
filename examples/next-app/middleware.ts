import { withLicense } from '@licet/sdk/next';
import { licenseOptions } from './lib/license-options';
import { LOCALES } from './lib/locales';
import { remoteStore } from './lib/remote-store';

function addLocale({ url }: Request): Response | undefined {
  const { pathname, search } = new URL(url);
  const first = pathname.split('/')[1].toLowerCase();
  if ([...LOCALES, 'api', '_next'].includes(first)) return undefined;
  return Response.redirect(new URL(`/en${pathname.replace(/\/$/, '')}${search}`, url), 307);
}

export default withLicense(
  {
    ...licenseOptions(remoteStore),
    locales: LOCALES,
    protectedRoutes: [
      '/*',
      { path: '/reports/*', feature: 'reports' },
      { path: '/api/export', feature: 'export' },
    ],
    // These check for themselves. The middleware calls the first, so it must never wait on it.
    publicRoutes: ['/api/store', '/api/license', '/api/cron'],
    onInvalid: '/license',
  },
  addLocale,
);
