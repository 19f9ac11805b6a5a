import { EXIT, type Flag } from '@/sdk/src/cli/command';
import { COMMON_FLAGS } from '@/sdk/src/cli/help';
import { COMMANDS } from '@/sdk/src/cli/run';

function flagLine([name, { value, required, many }]: [string, Flag]): string {
  const words = [`--${name}`, value, required && '(required)', many && '(repeatable)'];
  return `  ${words.filter(Boolean).join(' ')}`;
}

/** The commands, flags and exit codes of `licet-license`, without the wording of its help. */
export function describeCommandLine(): string {
  const commands = Object.entries(COMMANDS).flatMap(([name, { argument = '', flags }]) => [
    `${name} ${argument}`.trim(),
    ...Object.entries({ ...flags, ...COMMON_FLAGS })
      .map(flagLine)
      .sort(),
  ]);
  const exits = Object.entries(EXIT).map(([meaning, code]) => `exit ${code}: ${meaning}`);
  return [...commands, '', ...exits, ''].join('\n');
}
