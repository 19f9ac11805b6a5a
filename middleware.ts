import { withLicense } from '@licet/sdk/next';
import { ownLicense } from '@/lib/platform/own-license';
import { withContentPolicy } from '@/lib/platform/content-policy';

const license = ownLicense();

export default license
  ? withLicense(
      { ...license, protectedRoutes: ['/dashboard/*'], onInvalid: '/license-status' },
      withContentPolicy,
    )
  : withContentPolicy;

// Every page. The API stays out, so that customers' apps keep running whatever becomes of this license.
export const config = {
  matcher: [
    '/((?!api/|compat/|registry/|updates/|v2|_next/|\\.well-known/|health|readyz|metrics|openapi\\.json).*)',
  ],
};
