// One installation of an app that uses every cache of the SDK. `npm run samples` keeps its folder
// for each release, and later versions must carry on from there.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import * as sdk from '@licet/sdk';
import { withLicense, type MiddlewareOptions } from '@licet/sdk/next';
import * as node from '@licet/sdk/node';
import { onTestFinished } from 'vitest';
import { systemProbe } from '@/sdk/src/node/machine/probe';
import { linuxLaptop } from '@/sdk/test/sample-machines';
import { scratchFolder } from '@/sdk/test/scratch-folder';

export const CACHES_FILE = 'sdk-caches.json';

type Files = Record<string, string>;

/** Sealed stores are tied to their machine, so every run has to be on the same one. */
function useSampleMachine() {
  const real = { ...systemProbe };
  Object.assign(systemProbe, linuxLaptop());
  onTestFinished(() => void Object.assign(systemProbe, real));
}

function unpack(files: Files) {
  const root = scratchFolder();
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  return root;
}

function pack(root: string): Files {
  const paths = readdirSync(root, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  return Object.fromEntries(
    paths.map((path) => [relative(root, path), readFileSync(path, 'utf8')]),
  );
}

export function installation(app: sdk.LicenseClientOptions & MiddlewareOptions, files: Files = {}) {
  useSampleMachine();
  const root = unpack(files);
  const [dataDir, dir] = [join(root, 'data'), join(root, 'cache')];
  const machine = { dataDir, anchorDirs: [dataDir, dir] };
  const [plain, encrypted] = [
    node.fileStore('atlas', { dir }),
    node.encryptedStore('atlas', { dir, dataDir }),
  ];
  const client = (options: Partial<sdk.LicenseClientOptions>) =>
    new sdk.LicenseClient({ ...app, retries: 0, ...options });

  return {
    machine,
    files: () => pack(root),
    /** Known by the random id in its file store. */
    plainClient: () => client({ store: plain }),
    /** Known by its hardware. */
    sealedClient: () =>
      client({
        store: encrypted,
        fingerprint: (product) => node.machineFingerprint(product, machine),
        anchors: node.clockAnchors(machine),
      }),
    /** Trusts the last pass of `check` for a day. */
    keyring: (check: () => boolean | sdk.Verdict) =>
      new sdk.Keyring({
        store: encrypted,
        validator: sdk.trustWhileUnreachable(sdk.validator('dongle', check), {
          maxAge: 86_400,
          store: encrypted,
        }),
      }),
    /** A visit to a middleware that has just started: with this cookie, or else with its store. */
    visit: (cookie?: string) =>
      withLicense({ ...app, store: cookie ? undefined : plain })(
        new Request('http://app.example.com/', { headers: cookie ? { cookie } : {} }),
      ),
    /** Appends one item of content to a file, and gives that file. */
    async append(text: string) {
      const item = { id: 'one', name: 'Rules', path: 'rules.txt', mode: 'append' } as const;
      await node.writeContent([{ ...item, bytes: Buffer.from(text) }], join(root, 'content'));
      return readFileSync(join(root, 'content', item.path), 'utf8');
    },
  };
}
