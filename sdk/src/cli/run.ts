import { parseArgs } from 'node:util';
import { FileError } from '../file/file-error';
import { FormatError } from '../formats/writing';
import { messageOf } from '../platform/errors';
import { FAILURE_STATUS } from '../verdict';
import { EXIT, exitFor, type Command, type Report } from './command';
import { issue } from './commands/issue';
import { keygen } from './commands/keygen';
import { deactivate, fingerprint, request } from './commands/machine';
import { manifest } from './commands/manifest';
import { relay } from './commands/relay';
import { verify } from './commands/verify';
import { COMMON_FLAGS, helpFor, overview } from './help';

export const COMMANDS: Record<string, Command> = {
  keygen,
  issue,
  verify,
  fingerprint,
  request,
  deactivate,
  relay,
  manifest,
};

const SYSTEM_FAULTS: Record<string, string> = {
  ENOENT: 'does not exist',
  EEXIST: 'already exists. Name another file with --out, or replace it with --force',
  EISDIR: 'is a folder',
  EACCES: 'is closed to this user',
  EADDRINUSE: 'is in use',
};

export interface Outcome {
  stdout: string;
  stderr: string;
  exit: number;
}

/** A key in PEM or base64url may start with a dash, which the parser would take for a flag. */
function joinDashedKeys(args: string[]): string[] {
  const startsKey = (at: number): boolean =>
    args[at] === '--public-key' && /^-\S*[A-Z]/.test(args[at + 1] ?? '');
  return args.flatMap((arg, at) => {
    if (startsKey(at - 1)) return [];
    return startsKey(at) ? `${arg}=${args[at + 1]}` : arg;
  });
}

async function dispatch([name = '', ...args]: string[]): Promise<Report> {
  if (['help', '--help', '-h'].includes(name))
    return { text: overview(COMMANDS), json: { help: overview(COMMANDS) } };
  const chosen = Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
  if (!chosen)
    throw new TypeError(
      `${name ? `There is no command "${name}".` : 'Name a command.'}\n\n${overview(COMMANDS)}`,
    );

  const flags = Object.entries({ ...chosen.flags, ...COMMON_FLAGS });
  const options = flags.map(([flag, { value, many = false }]) => [
    flag,
    { type: value ? 'string' : 'boolean', multiple: many, ...(flag === 'help' && { short: 'h' }) },
  ]);
  const { values, positionals } = parseArgs({
    args: joinDashedKeys(args),
    options: Object.fromEntries(options),
    allowPositionals: chosen.argument !== undefined,
  }) as { values: Record<string, never>; positionals: string[] };
  if (values.help) return { text: helpFor(name, chosen), json: { help: helpFor(name, chosen) } };

  const [missing] = flags.find(([flag, { required }]) => required && !values[flag]) ?? [];
  if (missing) throw new TypeError(`--${missing} is missing. See licet-license ${name} --help.`);
  if (chosen.argument && positionals.length !== 1)
    throw new TypeError(`${name} takes one ${chosen.argument}.`);
  return chosen.run(values, positionals[0] ?? '');
}

function explain(error: unknown): { code: string; message: string; exit: number } {
  const message = messageOf(error);
  if (error instanceof FileError) {
    return { code: error.code, message, exit: exitFor(error.code, FAILURE_STATUS[error.code]) };
  }
  if (error instanceof TypeError || error instanceof FormatError)
    return { code: 'USAGE', message, exit: EXIT.usage };
  const { code = 'FAILED', path, port } = error as NodeJS.ErrnoException & { port?: number };
  const [subject, fault] = [path ?? (port && `Port ${port}`), SYSTEM_FAULTS[code]];
  return { code, message: subject && fault ? `${subject} ${fault}.` : message, exit: EXIT.system };
}

/** A file's names are anybody's text, and must not steer the terminal. */
const printable = (text: string): string =>
  `${text.replace(/(?!\n)[\p{Cc}\p{Bidi_Control}]/gu, '\uFFFD')}\n`;

const asJson = (value: object): string => `${JSON.stringify(value, null, 2)}\n`;

/** Runs one command line. It never throws. */
export async function run(args: string[]): Promise<Outcome> {
  const wantsJson = args.includes('--json');
  try {
    const { text, json, exit = EXIT.ok, verbatim } = await dispatch(args);
    return { stdout: wantsJson ? asJson(json) : (verbatim ?? printable(text)), stderr: '', exit };
  } catch (thrown) {
    const { exit, ...error } = explain(thrown);
    return wantsJson
      ? { stdout: asJson({ error }), stderr: '', exit }
      : { stdout: '', stderr: printable(error.message), exit };
  }
}
