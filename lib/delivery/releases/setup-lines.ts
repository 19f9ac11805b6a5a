import { settings } from '@/lib/platform/settings';
import type { Offer } from './offers';

export const HELM_CHART = 'application/vnd.cncf.helm.config.v1+json';

/** Shell commands that install a package, given the key in `$LICENSE_KEY`. Its name is safe in a shell. */
export function setupLines({
  ecosystem,
  product_id,
  package: name,
  name: tag,
  release,
  manifest,
}: Offer): string {
  const { origin, host, protocol } = new URL(settings().LICET_URL);
  const path = `/registry/${product_id}/${ecosystem}`;
  const scope = /^@[^/]+/.exec(name)?.[0];
  const isChart = (manifest as { kind?: string }).kind === HELM_CHART;
  const lines = {
    generic: [],
    npm: [
      ...(scope ? [`npm config set ${scope}:registry ${origin}${path}/`] : []),
      `npm config set //${host}${path}/:_authToken "$LICENSE_KEY"`,
      `npm install ${scope ? name : `${origin}${path}/${name}/-/${tag}`}`,
    ],
    pypi: [
      `pip install --no-deps --index-url "${protocol}//license:$LICENSE_KEY@${host}${path}/simple/" ${name}`,
      `pip install ${name}`,
    ],
    composer: [
      `composer config repositories.${name.replace(/\W/g, '-')} composer ${origin}${path}`,
      `composer config --auth http-basic.${host} license "$LICENSE_KEY"`,
      `composer require ${name}`,
    ],
    oci: [
      `echo "$LICENSE_KEY" | ${isChart ? 'helm registry' : 'docker'} login ${host} --username license --password-stdin`,
      isChart
        ? `helm pull oci://${host}/${product_id}/${name} --version ${release.version}`
        : `docker pull ${host}/${product_id}/${name}:${tag}`,
    ],
  };
  return lines[ecosystem].join('\n');
}
