import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PROJECT_ROOT } from '@/server/project-root';
import { temporaryFolder } from './embedded';

export const RELEASES = join(PROJECT_ROOT, 'e2e/fixtures/releases');
export const DEVICE = { fingerprint: 'laptop' };
export const NONCE = 'nonce-1';
export const CONTENT = 'Only for licensees.';
const MAC = 'AA:BB:CC:DD:EE:01';

export const macFor = (format: string) => (format.endsWith('json') ? undefined : MAC);

/** The files that each release's manifest signs. */
export function shippedApp() {
  const dir = temporaryFolder();
  writeFileSync(join(dir, 'main.js'), 'start();\n');
  return dir;
}

export function readReleases() {
  return readdirSync(RELEASES).map((version) => ({
    version,
    backup: join(RELEASES, version, 'licet.backup'),
    ...JSON.parse(readFileSync(join(RELEASES, version, 'samples.json'), 'utf8')),
  }));
}
