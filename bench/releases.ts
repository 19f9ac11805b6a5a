// Uploads and downloads a file of 2 GiB, while an app validates without a pause.
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { request, type IncomingMessage } from 'node:http';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { runCommand } from '@/server/run-command';
import { withTeardown } from '@/server/teardown';
import { send } from './support/client';
import { describeMachine, median, rounded } from './support/figures';
import { keyOf } from './support/sample';
import { ADMIN_TOKEN, openStage, residentMiB, startServer } from './support/stage';
import { whileValidating } from './support/while-validating';

const MIB = Number(process.argv[2] ?? 2048);
const ROUNDS = 3;

/** Gives MiB a second. */
async function transfer(url: string, token: string, upload?: Buffer): Promise<number> {
  const started = performance.now();
  const sent = request(url, {
    method: upload ? 'POST' : 'GET',
    headers: { authorization: `Bearer ${token}` },
  });
  Readable.from(upload ? new Array(MIB).fill(upload) : []).pipe(sent);
  const [response] = (await once(sent, 'response')) as [IncomingMessage];
  let size = 0;
  await finished(response.on('data', (chunk: Buffer) => (size += chunk.length)));
  if (upload ? response.statusCode !== 201 : size !== MIB * 2 ** 20)
    throw new Error(`${url} answered ${response.statusCode}, with ${size} bytes.`);
  return MIB / ((performance.now() - started) / 1000);
}

const rateOf = async (rate: Promise<number>): Promise<string> => `${Math.round(await rate)} MiB/s`;

await runCommand(() =>
  withTeardown(async (teardown) => {
    const stage = await openStage(teardown, 2);
    const [product] = await send<[{ id: string }]>(stage, '/products');
    const { id } = await send<{ id: string }>(
      stage,
      `/products/${product.id}/versions`,
      '{"version":"0.0.1"}',
    );
    const upload = (): Promise<number> =>
      transfer(
        `${stage.url}/api/v1/versions/${id}/files?name=big`,
        ADMIN_TOKEN,
        randomBytes(2 ** 20),
      );
    const download = (): Promise<number> =>
      transfer(`${stage.url}/updates/${product.id}/files/0.0.1/big`, keyOf(1));

    console.log(
      `${describeMachine()}. ${MIB} MiB, into a server of ${await residentMiB(stage)} MiB.`,
    );
    console.table({
      upload: await whileValidating(stage, () => rateOf(upload())),
      download: await whileValidating(stage, () => rateOf(download())),
    });

    const folder = join(stage.directory, 'files');
    const FILE = join(
      folder,
      readdirSync(folder).findLast((name) => name.startsWith('blob_')) ?? '',
    );
    const bare = await startServer(teardown, ['bench-file-server'], { FILE });
    const [ours, nodes]: [number[], number[]] = [[], []];
    for (let round = 0; round < ROUNDS; round++) {
      ours.push(await download());
      nodes.push(await transfer(`${bare.url}/file`, ''));
    }
    const [licet, node] = [median(ours), median(nodes)];
    console.table({
      'MiB/s': { Licet: Math.round(licet), Node: Math.round(node), ratio: rounded(licet / node) },
    });
  }),
);
