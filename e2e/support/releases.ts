import { createHash } from 'node:crypto';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { ZipFile } from 'yazl';
import type { Api } from './api';

export const digest = (
  bytes: string | Buffer,
  algorithm = 'sha256',
  encoding: 'hex' | 'base64' = 'hex',
) => createHash(algorithm).update(bytes).digest(encoding);

/** The names of all that a data directory holds of releases, temporary files included. */
export function storedFiles(dataDirectory: string) {
  const folder = join(dataDirectory, 'files');
  const names = existsSync(folder)
    ? readdirSync(folder, { recursive: true, encoding: 'utf8' })
    : [];
  return names.filter((name) => name !== 'incoming').sort();
}

export const LAPSED = 'came out after your updates ended on 2025-06-30.';

/** A perpetual product with a current license, and one whose updates ended in the middle of 2025. */
export async function openShop(api: Api, policy: object = {}) {
  const current = await api.issue({ policy: { license_type: 'perpetual', ...policy } });
  const lapsed = await api.issueUnder(current.policy, { maintenance_expires_at: '2025-06-30' });
  const { product } = current;
  const versions = () => api.all(`/products/${product.id}/versions`);
  const find = async (number: string) =>
    (await versions()).find(({ version }) => version === number);

  /** `files` maps an upload's query, or just its name, to its bytes. Versions 1.x come out in early 2025. */
  async function release(
    version: string,
    files: Record<string, string | Buffer>,
    fields: object = {},
  ) {
    const released_at = version.startsWith('1.') ? '2025-01-01' : '2026-01-01';
    const made = await api.data(`POST /products/${product.id}/versions`, {
      version,
      released_at,
      ...fields,
    });
    for (const [name, bytes] of Object.entries(files))
      await api.data(`POST /versions/${made.id}/files?name=${name}`, bytes);
    return made;
  }

  return {
    product,
    current,
    lapsed,
    release,
    versions,
    find,
    backdate: async (version: string) =>
      api.data(`PATCH /versions/${(await find(version)).id}`, { released_at: '2025-01-01' }),
    yank: async (version: string) => api.data(`POST /versions/${(await find(version)).id}/yank`),
    /** `path` is from the root, with `~` for the product's id. */
    get: (path: string, key?: string, { headers, ...init }: RequestInit = {}) =>
      fetch(api.url + path.replace('~', product.id), {
        ...init,
        headers: { ...(key && { authorization: `Bearer ${key}` }), ...headers },
      }),
  };
}

export function zipOf(files: Record<string, string>) {
  const zip = new ZipFile();
  for (const [name, text] of Object.entries(files)) zip.addBuffer(Buffer.from(text), name);
  zip.end();
  return buffer(zip.outputStream);
}

export async function publishingToken(api: Api): Promise<string> {
  return (await api.data('POST /api-keys', { name: 'CI', scopes: ['release:write'] })).token;
}
