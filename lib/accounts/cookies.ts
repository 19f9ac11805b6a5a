import { settings } from '@/lib/platform/settings';
import { vault } from '@/lib/platform/vault';

export const A_YEAR_IN_SECONDS = 365 * 24 * 60 * 60;

export interface DeploymentCookie {
  name: string;
  options: { httpOnly: true; sameSite: 'lax'; path: '/'; secure: boolean };
}

/**
 * Browsers share cookies between the ports of a host, so each deployment marks its cookies' names:
 * two portals on localhost then do not sign each other out.
 */
export async function deploymentCookie(purpose: string): Promise<DeploymentCookie> {
  const secure = settings().LICET_URL.startsWith('https:');
  const mark = (await vault()).lookupHash('cookie names').slice(0, 8);
  return {
    name: `${secure ? '__Host-' : ''}licet-${mark}.${purpose}`,
    options: { httpOnly: true, sameSite: 'lax', path: '/', secure },
  };
}
