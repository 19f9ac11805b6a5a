import type { LicenseStatus } from '../core';

/** The same for every command. */
export const EXIT = { ok: 0, invalid: 1, usage: 2, blocked: 3, system: 4 } as const;

export function exitFor(code: string, status: LicenseStatus): number {
  if (code === 'MISCONFIGURED') return EXIT.usage;
  if (status === 'missing' || status === 'invalid') return EXIT.invalid;
  return status === 'blocked' ? EXIT.blocked : EXIT.ok;
}

export interface Flag {
  /** What its value is called in the help. A flag without one is a switch. */
  value?: string;
  about: string;
  required?: boolean;
  /** May be given several times. */
  many?: boolean;
}

type ValueOf<F extends Flag> = F extends { many: true }
  ? string[] | (F extends { required: true } ? never : undefined)
  : F extends { value: string }
    ? string | (F extends { required: true } ? never : undefined)
    : boolean | undefined;

export type Values<Flags extends Record<string, Flag>> = {
  [Name in keyof Flags]: ValueOf<Flags[Name]>;
};

/** What a command has to say, to a person and to a script. */
export interface Report {
  text: string;
  /** A file to print in place of `text`, exactly as it is. */
  verbatim?: string;
  json: object;
  exit?: number;
}

export interface Command<Flags extends Record<string, Flag> = Record<string, Flag>> {
  summary: string;
  /** The name of its one argument, if it takes one. */
  argument?: string;
  flags: Flags;
  run(flags: Values<Flags>, argument: string): Promise<Report>;
}

export function command<const Flags extends Record<string, Flag>>(
  declared: Command<Flags>,
): Command {
  return declared as Command;
}

export const PRODUCT = {
  value: 'CODE',
  about: "The product's code, as the app spells it",
  required: true,
} as const;

export const PUBLIC_KEY = {
  value: 'KEY_OR_PATH',
  about: "The vendor's public key, or a file that holds it",
  many: true,
} as const;

export const DATA_DIR = {
  value: 'DIR',
  about: "Where this machine's id and key are kept, if the app sets dataDir",
} as const;

export const OUTPUT = {
  out: { value: 'PATH', about: 'The file to write, or - to print it' },
  force: { about: 'Replace that file if it exists' },
} as const;

export function wholeNumberIn(flag: string, text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (/^\d{1,15}$/.test(text)) return Number(text);
  throw new TypeError(`--${flag} needs a whole number, not "${text}".`);
}
