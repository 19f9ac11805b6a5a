import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { request as httpRequest, type IncomingMessage } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { basename } from 'node:path';
import { pipeline } from 'node:stream';
import { json } from 'node:stream/consumers';
import { Command, Option } from 'commander';
import { API_BASE } from '@/lib/api/http';
import { ReleaseChannel } from '@/lib/platform/generated/enums';
import { readSettings } from '@/lib/platform/settings';
import { reasonOf } from '../system-error';

type Flags = Partial<Record<'url' | 'notes' | 'channel' | 'platform' | 'architecture', string>> & {
  product: string;
  draft?: boolean;
  composer?: boolean;
};

interface Body {
  size: number;
  bytes: AsyncIterable<Buffer> | Buffer[];
}

type Release = Record<'id' | 'version' | 'status', string>;
type Post = (path: string, body?: Body) => Promise<Release>;

/** Through `node:http`, because `fetch` keeps a copy of a body for as long as it sends it. */
function clientOf(server: string, token: string): Post {
  return async (path, { size, bytes } = { size: 0, bytes: [] }) => {
    const headers = { authorization: `Bearer ${token}`, 'content-length': size };
    const send = server.startsWith('https:') ? httpsRequest : httpRequest;
    const request = send(server + path, { method: 'POST', headers, agent: false });
    const response = await new Promise<IncomingMessage>((resolve, reject) => {
      request
        .on('response', resolve)
        .on('error', (error) =>
          reject(new Error(`Licet cannot be reached at ${server}: ${reasonOf(error)}.`)),
        );
      pipeline(bytes, request, () => {});
    });
    const { data, error } = Object(await json(response).catch(() => ({})));
    request.destroy();
    if (data) return data;
    throw new Error(
      error?.message ?? `${server} answered ${response.statusCode}, and not as Licet does.`,
    );
  };
}

/** A terminal gets one line that changes, and a log a line for each quarter. */
async function* withProgress(path: string, size: number): AsyncIterable<Buffer> {
  const { isTTY } = process.stderr;
  const step = isTTY ? 1 : 25;
  let [sent, shown] = [0, 0];
  for await (const chunk of createReadStream(path)) {
    const percent = Math.floor(((sent += chunk.length) * 100) / size / step) * step;
    if (percent > shown)
      process.stderr.write(`${basename(path)}: ${percent}%${isTTY && percent < 100 ? '\r' : '\n'}`);
    shown = percent;
    yield chunk;
  }
}

async function sha256Of(path: string): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(path)) hash.update(chunk);
  return hash.digest('hex');
}

async function upload(post: Post, release: Release, path: string, flags: Flags): Promise<void> {
  const { product, platform, architecture, composer } = flags;
  const { size } = await stat(path);
  // Tauri's and Sparkle's signatures are text. A binary one is no use to an updater.
  const beside = await readFile(`${path}.sig`, 'latin1').catch(() => '');
  const signature = /^[ -~\s]+$/.test(beside) ? beside.trim() : undefined;
  const fields = {
    name: basename(path),
    sha256: await sha256Of(path),
    signature,
    platform,
    architecture,
  };
  const query = new URLSearchParams(
    Object.entries(fields).map(([name, value = '']) => [name, value]),
  );
  if (composer) query.set('version', release.version);
  const route = composer
    ? `/registry/${product}/composer/upload`
    : `${API_BASE}/versions/${release.id}/files`;
  await post(`${route}?${query}`, { size, bytes: withProgress(path, size) });
}

async function uploadCommand(version: string, paths: string[], flags: Flags): Promise<void> {
  const given = readSettings(process.env);
  const token = given.LICET_TOKEN ?? given.LICET_ADMIN_TOKEN;
  if (!token) throw new Error('Set LICET_TOKEN to an API token with the release:write scope.');
  for (const path of [...paths, ...(flags.notes ? [flags.notes] : [])])
    if (!(await stat(path).catch(() => undefined))?.isFile())
      throw new Error(`There is no file ${path}.`);
  const twice = paths
    .map((path) => basename(path))
    .find((name, index, names) => names.indexOf(name) < index);
  if (twice) throw new Error(`Two files are named ${twice}. Rename one.`);

  const post = clientOf((flags.url ?? given.LICET_URL).replace(/\/$/, ''), token);
  const notes = flags.notes && (await readFile(flags.notes, 'utf8'));
  const fields = Buffer.from(JSON.stringify({ version, notes, channel: flags.channel }));
  let release = await post(`${API_BASE}/products/${encodeURIComponent(flags.product)}/releases`, {
    size: fields.length,
    bytes: [fields],
  });
  for (const path of paths) await upload(post, release, path, flags);
  // A build that is run again must not bring back what somebody has yanked.
  if (release.status === 'draft' && !flags.draft)
    release = await post(`${API_BASE}/versions/${release.id}/publish`);
  console.log(`Version ${version} is ${release.status === 'draft' ? 'a draft' : release.status}.`);
}

export const releaseProgram = new Command('release').description(
  'work with the releases of a running server',
);

releaseProgram
  .command('upload')
  .description('upload files and publish their release, with the API token in LICET_TOKEN')
  .argument('<version>', 'such as 2.1.0')
  .argument('<files...>', 'the text of a <file>.sig beside one goes along as its signature')
  .requiredOption('--product <id>', 'whose release it is')
  .option('--url <address>', 'of the server (default: LICET_URL, or from HOST and PORT)')
  .option('--notes <file>', 'in Markdown')
  .addOption(
    new Option('--channel <name>', "(default: by the version's label)").choices(
      Object.values(ReleaseChannel),
    ),
  )
  .option('--platform <name>', "of these files (default: by each one's name)")
  .option('--architecture <name>', "of these files (default: by each one's name)")
  .option('--composer', 'the files are zips of Composer packages')
  .option('--draft', 'do not publish it yet')
  .action(uploadCommand);
