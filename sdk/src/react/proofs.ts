import { LicenseClient, type LicenseClientOptions } from '../client';
import { isLicenseFile } from '../file/is-license-file';
import type { Source } from '../session/source';
import { isLicensed, type Verdict } from '../verdict';

export type ProofOptions = Omit<LicenseClientOptions, 'licenseKey' | 'onInvalid'>;

/** A key or a file, behind one face. */
export interface Proof {
  /** Checks it for the first time, with nothing to fall back on. A key takes a seat. */
  accept(): Promise<Verdict>;
  refresh(force: boolean): Promise<Verdict>;
  /** Reports its verdict, now and whenever it may have changed, until the returned function is called. */
  watch(report: (verdict: Verdict) => void): () => void;
  giveUp(): Promise<void>;
  /** Frees its seat if it can, unless what takes its place is the same license. */
  giveWayTo(successor: Verdict): Promise<void>;
}

export function proofOf(keyOrFile: Source, options: ProofOptions): Proof {
  const isFile = typeof keyOrFile === 'string' && isLicenseFile(keyOrFile);
  const own = isFile ? { licenseKey: '', licenseFile: keyOrFile } : { licenseKey: keyOrFile };
  const client = new LicenseClient({ ...options, ...own });
  return {
    async accept() {
      const alone = new LicenseClient({ ...options, licenseFile: '', ...own, freeTier: undefined });
      const verdict = await alone.activate();
      return verdict.valid ? { ...(await client.validate()), source: verdict.source } : verdict;
    },
    refresh: (force) => (force ? client.validate({ force }) : client.current()),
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
        if (isLicensed(client.verdict) && client.verdict.source !== 'file') throw error;
      });
      await client.reset();
    },
    async giveWayTo({ license }) {
      const held = client.verdict.license;
      if (held && held.id !== license?.id) await client.deactivate().catch(() => undefined);
    },
  };
}
