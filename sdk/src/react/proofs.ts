import { LicenseClient, type LicenseClientOptions } from '../client';
import { verifyOnDevice } from '../client/verify-on-device';
import { peek } from '../file/peek';
import { repeatInBackground } from '../platform/timers';
import type { Verdict } from '../verdict';

export type ProofOptions = Omit<LicenseClientOptions, 'licenseKey' | 'onInvalid'>;

/** A key or a file, behind one face. */
export interface Proof {
  /** Checks it for the first time. A key takes a seat. */
  accept(): Promise<Verdict>;
  /** Reports its verdict, now and whenever it may have changed, until the returned function is called. */
  watch(report: (verdict: Verdict) => void): () => void;
  giveUp(): Promise<void>;
}

/** An imported key may be this long. */
const LONGEST_KEY = 4096;
const FILE_CHECK_INTERVAL_MS = 30_000;

function keyProof(licenseKey: string, options: ProofOptions): Proof {
  const client = new LicenseClient({ ...options, licenseKey });
  return {
    accept: () => client.activate(),
    watch(report) {
      const stopListening = client.on('change', report);
      void client.start().then(report);
      return () => {
        stopListening();
        client.stop();
      };
    },
    async giveUp() {
      // A key that the server refuses can be dropped whether or not it still has a seat.
      await client.deactivate().catch((error: unknown) => {
        if (client.isValid) throw error;
      });
      await client.reset();
    },
  };
}

function fileProof(text: string, options: ProofOptions): Proof {
  const verify = (): Promise<Verdict> => verifyOnDevice(text, options);
  return {
    accept: verify,
    watch: (report) =>
      repeatInBackground(async () => {
        report(await verify());
        return FILE_CHECK_INTERVAL_MS;
      }),
    giveUp: async () => {},
  };
}

/** An imported key may be another vendor's token, so the header of a token decides. */
export function proofOf(text: string, options: ProofOptions): Proof {
  const isFile =
    text.length > LONGEST_KEY ||
    peek(text).some(({ header }) => !header || String(header.typ).startsWith('licet-'));
  return isFile ? fileProof(text, options) : keyProof(text, options);
}
