import { onTestFinished } from 'vitest';
import { LicenseClient, type LicenseClientOptions } from '../src';
import type { IssueOptions } from '../src/issuer';
import type { AnchorOptions } from '../src/node';
import { startRelay, type Relay, type RelayOptions } from '../src/relay';
import { APP, freshMachine, issue, requestFrom } from './air-gapped-site';

export const LICENSE_KEY = 'ATLAS-7QK2M-X9C4T-B6WHD';

interface RelaySite {
  host: Required<AnchorOptions>;
  file: string;
  /** Moves the clock of the relay and of its clients. */
  skip(ms: number): void;
  start(options?: Partial<RelayOptions>): Promise<Relay>;
  client(url: string, fingerprint: string, options?: Partial<LicenseClientOptions>): LicenseClient;
}

/** A host that has asked for floating seats, and the vendor's answer. */
export async function relaySite(
  seats: number,
  terms: Partial<IssueOptions> = {},
): Promise<RelaySite> {
  const host = freshMachine();
  const file = await issue({
    request: await requestFrom(host, seats),
    licenseKey: LICENSE_KEY,
    limits: { max_floating_users: seats },
    features: ['reports'],
    config: { region: 'eu' },
    ...terms,
  });
  let skipped = 0;
  const now = (): Date => new Date(Date.now() + skipped);
  return {
    host,
    file,
    skip: (ms) => void (skipped += ms),
    async start(options) {
      const relay = await startRelay({ ...APP, ...host, file, now, port: 0, ...options });
      let closing: Promise<void> | undefined;
      const close = (): Promise<void> => (closing ??= relay.close());
      onTestFinished(close);
      return { ...relay, close };
    },
    client: (baseUrl, fingerprint, options) =>
      new LicenseClient({
        ...APP,
        baseUrl,
        licenseKey: LICENSE_KEY,
        fingerprint,
        now,
        retries: 0,
        timeoutMs: 20_000,
        ...options,
      }),
  };
}
