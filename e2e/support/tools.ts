// Other people's programs, each with a throwaway home, so that they know no registry but the test's server.
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { temporaryFolder } from './embedded';
import { freePort, launch, type Environment } from './program';

/** From TEST_TOOLS_BIN or the path. docs/contributing.md says how to install them. */
export function tool(name: string) {
  const folders = [process.env.TEST_TOOLS_BIN ?? [], process.env.PATH!.split(delimiter)].flat();
  const path = folders.map((folder) => join(folder, name)).find(existsSync);
  if (path) return path;
  throw new Error(`These tests need ${name}. See "The long tests" in docs/contributing.md.`);
}

/** A folder with these files. What `run` starts there sees nothing of the machine's settings. */
export function workspace(
  files: Record<string, string | Buffer | object> = {},
  given: Environment = {},
) {
  const [folder, home] = [temporaryFolder(), temporaryFolder()];
  const write = (name: string, content: string | Buffer | object) => {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    const isJson = typeof content === 'object' && !Buffer.isBuffer(content);
    writeFileSync(join(folder, name), isJson ? JSON.stringify(content) : content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  const env = {
    ...Object.fromEntries(Object.keys(process.env).map((name) => [name, undefined])),
    PATH: [process.env.TEST_TOOLS_BIN ?? [], process.env.PATH!].flat().join(delimiter),
    HOME: home,
    XDG_CACHE_HOME: home,
    DO_NOT_TRACK: '1',
    NO_COLOR: '1',
    ...given,
  };
  const start = (command: string[]) => launch(command, { cwd: folder, env });

  async function attempt(...command: string[]) {
    const program = start(command);
    return { code: await program.exited, output: program.output() };
  }

  async function run(...command: string[]) {
    const { code, output } = await attempt(...command);
    if (code !== 0) throw new Error(`${command.join(' ')} failed:\n${output}`);
    return output;
  }
  return { folder, home, write, start, attempt, run };
}

/** A real S3 server with one bucket, as a value for LICET_S3_URL. */
export async function startMinio() {
  const port = await freePort();
  const [user, password] = ['licet', 'a/secret+with signs'];
  const place = workspace(
    {},
    {
      MINIO_ROOT_USER: user,
      MINIO_ROOT_PASSWORD: password,
      MINIO_UPDATE: 'off',
      MINIO_BROWSER: 'off',
      MINIO_CALLHOME_ENABLE: 'off',
    },
  );
  const bucket = join(place.folder, 'releases');
  mkdirSync(bucket);
  const program = place.start([tool('minio'), 'server', '--address', `127.0.0.1:${port}`, '.']);
  onTestFinished(async () => void (await program.kill()));
  await program.waitFor(/API: /);
  const url = `http://${user}:${encodeURIComponent(password)}@127.0.0.1:${port}/releases/licet`;
  return { url, objects: join(bucket, 'licet'), kill: program.kill };
}
