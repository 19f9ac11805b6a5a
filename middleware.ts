import { withLicense } from '@licet/sdk/next';
import { ownLicense } from '@/lib/deployment/own-license';

const license = ownLicense();

export default license
  ? withLicense({ ...license, protectedRoutes: ['/dashboard/*'], onInvalid: '/license-status' })
  : (): undefined => undefined;

// The API stays out, so that customers' apps keep running whatever becomes of this license.
export const config = { matcher: ['/dashboard/:path*', '/license-status'] };
