#!/usr/bin/env node
import { Keyring, LicenseClient, LicenseError, onlineValidator } from '@licet/sdk';
import { encryptedStore, machineFingerprint } from '@licet/sdk/node';

// A real app has these three in its code. Read from the environment, a user could swap them.
const { LICENSE_SERVER, LICENSE_PUBLIC_KEY, LICENSE_PRODUCT } = process.env;

const store = encryptedStore('atlas-cli');
const options = {
  baseUrl: LICENSE_SERVER,
  publicKey: LICENSE_PUBLIC_KEY,
  product: LICENSE_PRODUCT,
  fingerprint: machineFingerprint,
  store,
};
const keyring = new Keyring({
  validator: onlineValidator({ ...options, offlineGrace: true }),
  store,
});

/**
 * @param {import('@licet/sdk').Verdict} verdict
 * @returns {void}
 */
function report(verdict) {
  if (!verdict.valid) throw new LicenseError(verdict);
  console.log(verdict.message + (verdict.source === 'grace' ? ' (offline)' : ''));
}

/** @returns {Promise<LicenseClient>} */
async function currentLicense() {
  return new LicenseClient({ ...options, licenseKey: await keyring.currentKey() });
}

/** @type {Record<string, (argument?: string) => Promise<void>>} */
const commands = {
  async activate(licenseKey) {
    const verdict = await new LicenseClient({ ...options, licenseKey }).activate();
    report(verdict.valid ? await keyring.add(licenseKey) : verdict);
  },

  async status() {
    report(await keyring.check());
  },

  async export() {
    const verdict = await (await currentLicense()).consume('export');
    if (!verdict.valid) throw new LicenseError(verdict);
    const { remaining } = verdict.usage.find(({ code }) => code === 'export');
    console.log(`Exported. Exports left: ${remaining ?? 'unlimited'}.`);
  },

  async deactivate() {
    await (await currentLicense()).deactivate();
    await keyring.remove(await keyring.currentKey());
    console.log("This machine's seat is free again.");
  },
};

const [command = '', argument] = process.argv.slice(2);
if (!Object.hasOwn(commands, command)) {
  console.error('Usage: atlas activate KEY | status | export | deactivate');
  process.exit(2);
}

try {
  await commands[command](argument);
} catch (error) {
  if (!(error instanceof LicenseError)) throw error;
  console.error(`${error.message} (${error.code})`);
  process.exitCode = 1;
}
