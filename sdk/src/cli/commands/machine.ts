import { MAX_RELAY_SEATS } from '../../exchange';
import { createActivationRequest, deactivateLicenseFile } from '../../node/air-gap';
import { machineFingerprint } from '../../node/machine/fingerprint';
import { command, DATA_DIR, OUTPUT, PRODUCT, wholeNumberIn } from '../command';
import { deliver, readInput } from '../files';

export const fingerprint = command({
  summary: "Print this machine's fingerprint for a product",
  flags: { product: PRODUCT, 'data-dir': DATA_DIR },
  async run({ product, 'data-dir': dataDir }) {
    const device = await machineFingerprint(product, { dataDir });
    return { text: device.fingerprint, json: device };
  },
});

export const request = command({
  summary: 'Write an activation request for a machine with no network',
  flags: {
    product: PRODUCT,
    seats: { value: 'N', about: "Ask for a relay's file with this many floating seats" },
    fingerprint: { value: 'TEXT', about: 'If the app tells machines apart in its own way' },
    'data-dir': DATA_DIR,
    ...OUTPUT,
  },
  async run({ product, fingerprint, 'data-dir': dataDir, force, ...flags }) {
    const seats = wholeNumberIn('seats', flags.seats);
    if (seats !== undefined && (seats < 1 || seats > MAX_RELAY_SEATS)) {
      throw new TypeError(`--seats needs a number from 1 to ${MAX_RELAY_SEATS}.`);
    }
    if (seats && fingerprint)
      throw new TypeError("A relay is bound to its host's own fingerprint.");
    const { out = `${product.replace(/[^\w-]/g, '_')}${seats ? '-relay' : ''}.request` } = flags;
    const file = await createActivationRequest({ product, seats, fingerprint, dataDir });
    return deliver(
      file,
      { out, force },
      'Upload it in the license portal, and bring back the file that you get.',
    );
  },
});

export const deactivate = command({
  summary: 'Give a license file back, and write the file that frees its seat',
  argument: 'FILE',
  flags: { 'data-dir': DATA_DIR, ...OUTPUT },
  async run({ 'data-dir': dataDir, force, ...flags }, path) {
    const { out = path === '-' ? '-' : `${path}.deactivation` } = flags;
    const file = await deactivateLicenseFile(await readInput(path), { dataDir });
    const next =
      'This machine now refuses the license. Upload the file in the portal to free its seat.';
    return deliver(file, { out, force }, next).catch((cause: NodeJS.ErrnoException) => {
      const mend = cause.code === 'EEXIST' ? '--force, or another --out' : 'another --out';
      const message = `This machine now refuses the license, but ${out} could not be written (${cause.code}). Run this again with ${mend}.`;
      throw new Error(message, { cause });
    });
  },
});
