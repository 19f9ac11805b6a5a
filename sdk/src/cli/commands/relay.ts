import { messageOf } from '../../platform/errors';
import { startRelay } from '../../relay';
import { DEFAULT_HOST, DEFAULT_PORT, type ListenOptions } from '../../relay/listener';
import { command, DATA_DIR, PRODUCT, PUBLIC_KEY, wholeNumberIn } from '../command';
import { readInput, readPublicKeys, readText } from '../files';

async function readTls(cert?: string, key?: string): Promise<ListenOptions['tls']> {
  if (cert === undefined && key === undefined) return undefined;
  if (!cert || !key) throw new TypeError('TLS needs both --tls-cert and --tls-key.');
  return { cert: await readText(cert), key: await readText(key) };
}

export const relay = command({
  summary: 'Serve floating seats on a closed network, until it is stopped',
  argument: 'FILE',
  flags: {
    'public-key': { ...PUBLIC_KEY, required: true },
    product: PRODUCT,
    host: { value: 'ADDRESS', about: `By default ${DEFAULT_HOST}. 0.0.0.0 serves the network` },
    port: { value: 'N', about: `By default ${DEFAULT_PORT}` },
    'tls-cert': { value: 'PATH', about: 'A certificate chain in PEM, to serve HTTPS' },
    'tls-key': { value: 'PATH', about: 'Its private key' },
    'data-dir': { ...DATA_DIR, about: 'As for the request. The leases are kept there too' },
  },
  async run({ product, host, 'data-dir': dataDir, ...flags }, path) {
    const port = wholeNumberIn('port', flags.port);
    if (port !== undefined && port > 65_535)
      throw new TypeError('--port needs a number up to 65535.');
    const { url, seats, close } = await startRelay({
      file: await readInput(path),
      publicKey: await readPublicKeys(flags['public-key']),
      tls: await readTls(flags['tls-cert'], flags['tls-key']),
      product,
      host,
      port,
      dataDir,
      warn: (problem) => console.error(messageOf(problem)),
    });
    let closing: Promise<void> | undefined;
    for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => (closing ??= close()));
    const reach = host
      ? ''
      : '\nOnly this machine can reach it. Add --host 0.0.0.0 to serve the network.';
    return { text: `Serving floating seats (${seats}) at ${url}${reach}`, json: { url, seats } };
  },
});
