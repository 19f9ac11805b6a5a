import type { Command, Flag } from './command';

export const COMMON_FLAGS: Record<string, Flag> = {
  json: { about: 'Print the result as JSON' },
  help: { about: 'Print this help' },
};

const EXIT_CODES = `Exit codes:
  0  Done. For verify: the license can be used
  1  The file is no license for this product and machine, or cannot be read as one
  2  The command line is wrong
  3  The license is genuine, but cannot be used now
  4  A file, folder or port cannot be used`;

function table(rows: [string, string][]): string {
  const width = Math.max(...rows.map(([name]) => name.length));
  return rows.map(([name, about]) => `  ${name.padEnd(width)}  ${about}`).join('\n');
}

const spell = (name: string, { value }: Flag): string => `--${name}${value ? ` ${value}` : ''}`;

export function overview(commands: Record<string, Command>): string {
  const rows = Object.entries(commands).map(([name, { summary }]): [string, string] => [
    name,
    summary,
  ]);
  return [
    'Usage: licet-license COMMAND [options]',
    table(rows),
    'Every command takes --help and --json.',
    EXIT_CODES,
  ].join('\n\n');
}

export function helpFor(name: string, { summary, argument, flags }: Command): string {
  const all = Object.entries({ ...flags, ...COMMON_FLAGS });
  const required = all.filter(([, flag]) => flag.required).map((entry) => spell(...entry));
  const usage = ['Usage: licet-license', name, argument, ...required, '[options]'];
  const rows = all.map(([name, flag]): [string, string] => [
    spell(name, flag),
    flag.many ? `${flag.about} (repeatable)` : flag.about,
  ]);
  return [usage.filter(Boolean).join(' '), `${summary}.`, table(rows), EXIT_CODES].join('\n\n');
}
