import { spawn, type SpawnOptions } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { stripVTControlCharacters } from 'node:util';

export type Environment = Record<string, string | undefined>;
export type Program = ReturnType<typeof launch>;

/** What the developer's shell or the test runner may have set, and a test must not inherit. */
export const NOT_INHERITED =
  /^(LICET_(?!POSTGRES_BIN)|AUTH_|VITEST|npm_(?!config)|(PORT|HOST|DATABASE_URL|REDIS_URL|SMTP_URL|NODE_ENV|INIT_CWD)$)/;

/** Starts a program and keeps what it prints. It does not outlive the tests. */
export function launch(
  [command, ...args]: string[],
  { env, ...options }: Omit<SpawnOptions, 'env'> & { env?: Environment } = {},
) {
  const inherited = Object.entries(process.env).filter(([name]) => !NOT_INHERITED.test(name));
  const child = spawn(command!, args, {
    ...options,
    env: { ...Object.fromEntries(inherited), NEXT_TELEMETRY_DISABLED: '1', ...env } as any,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let printed = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text) => (printed += text));
  }
  const output = () => stripVTControlCharacters(printed);

  let running = true;
  const stopWithUs = () => child.kill();
  process.setMaxListeners(0).once('exit', stopWithUs);
  const exited = once(child, 'close').then(([code]) => {
    running = false;
    process.off('exit', stopWithUs);
    return code as number | null;
  });
  const end = (signal: NodeJS.Signals) => {
    child.kill(signal);
    return exited;
  };

  return {
    pid: child.pid!,
    output,
    /** The exit code, once the program and all that share its output have ended. */
    exited,
    stop: () => end('SIGTERM'),
    kill: () => end('SIGKILL'),
    /** Waits for this in the output, and fails with the output if the program ends first. */
    async waitFor(pattern: RegExp) {
      for (;;) {
        const match = output().match(pattern);
        if (match) return match;
        if (!running) throw new Error(`${command} ended before printing ${pattern}:\n${output()}`);
        await sleep(20);
      }
    },
  };
}

/** Below the ports that the system hands out, so it stays free while its server restarts. */
export async function freePort(): Promise<number> {
  const [server, port] = [createServer(), randomInt(11_000, 32_000)];
  try {
    await once(server.listen(port), 'listening');
  } catch (error: any) {
    if (error.code === 'EADDRINUSE') return freePort();
    throw error;
  }
  await once(server.close(), 'close');
  return port;
}

/** Gives the output of a program that succeeds. */
export async function runToEnd(cwd: string, ...command: string[]) {
  const program = launch(command, { cwd });
  if ((await program.exited) === 0) return program.output();
  throw new Error(`${command.join(' ')} failed:\n${program.output()}`);
}
