// The other ends of webhooks and mail, on loopback.
import { EventEmitter, once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { SMTPServer } from 'smtp-server';
import type { Teardown } from '@/server/teardown';

export interface Receivers {
  hangingUrl: string;
  healthyUrl: string;
  smtpUrl: string;
  /** How many milliseconds after `cause` the next one arrives. Throws after a minute. */
  timeUntil(arrival: 'mail' | 'webhook', cause: () => Promise<unknown>): Promise<number>;
}

export async function startReceivers(teardown: Teardown): Promise<Receivers> {
  const arrivals = new EventEmitter();
  const web = createServer((request, response) => {
    if (request.url === '/healthy') response.end(() => arrivals.emit('webhook'));
  });
  const smtp = new SMTPServer({
    disabledCommands: ['STARTTLS', 'AUTH'],
    disableReverseLookup: true,
    closeTimeout: 100,
    onData: (stream, _session, done) =>
      stream.resume().on('end', () => arrivals.emit('mail', done())),
  });
  await Promise.all([web, smtp].map((server) => once(server.listen(0, '127.0.0.1'), 'listening')));
  teardown.add(() => web.close().closeAllConnections());
  teardown.add(() => smtp.close());
  const [webPort, smtpPort] = [web, smtp.server].map(
    (server) => (server.address() as AddressInfo).port,
  );
  return {
    hangingUrl: `http://127.0.0.1:${webPort}/hanging`,
    healthyUrl: `http://127.0.0.1:${webPort}/healthy`,
    smtpUrl: `smtp://127.0.0.1:${smtpPort}`,
    async timeUntil(arrival, cause) {
      const started = performance.now();
      await Promise.all([
        once(arrivals, arrival, { signal: AbortSignal.timeout(60_000) }),
        cause(),
      ]);
      return Math.round(performance.now() - started);
    },
  };
}
