import { execFile } from 'node:child_process';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { onTestFinished } from 'vitest';
import { temporaryFolder } from './embedded';
import { freePort } from './program';
import { installed } from './services';

/**
 * Debian's Postfix on a loopback port, which needs root. It knows the mailbox root@example.com, and
 * has no queue manager, so what it takes stays in its queue and goes nowhere.
 */
export async function startPostfix(settings: Record<string, string>, port?: number) {
  port ??= await freePort();
  const folder = temporaryFolder(0o755);
  const [config, queue] = [join(folder, 'config'), join(folder, 'queue')];
  for (const path of [config, queue]) mkdirSync(path);
  const main = {
    compatibility_level: '3.6',
    queue_directory: queue,
    data_directory: join(folder, 'data'),
    maillog_file: join(folder, 'log'),
    maillog_file_prefixes: folder,
    inet_interfaces: '127.0.0.1',
    inet_protocols: 'ipv4',
    myhostname: 'mail.example.com',
    mydestination: 'example.com',
    mynetworks: '127.0.0.1',
    local_recipient_maps: 'inline:{root=known}',
    alias_maps: '',
    smtpd_peername_lookup: 'no',
    in_flow_delay: '0',
    ...settings,
  };
  const lines = Object.entries(main).map(([name, value]) => `${name} = ${value}\n`);
  writeFileSync(join(config, 'main.cf'), lines.join(''));
  const services = [
    `127.0.0.1:${port} inet n - n - - smtpd`,
    'cleanup unix n - n - 0 cleanup',
    'rewrite unix - - n - - trivial-rewrite',
    'anvil unix - - n - 1 anvil',
    'postlog unix-dgram n - n - 1 postlogd',
  ];
  writeFileSync(join(config, 'master.cf'), services.map((line) => `${line}\n`).join(''));

  const postfix = (command: string) =>
    promisify(execFile)(installed('postfix'), ['-c', config, command]);
  await postfix('start');
  let stopped: Promise<unknown> | undefined;
  const stop = async () => void (await (stopped ??= postfix('stop')));
  onTestFinished(stop);
  return { port, stop, taken: () => readdirSync(join(queue, 'incoming')).length };
}
