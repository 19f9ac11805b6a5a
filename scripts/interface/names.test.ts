// The public names that the OpenAPI document does not hold. A removal in their diff is a break.
import type { Command } from 'commander';
import { expect, test } from 'vitest';
import { STATUS_BY_CODE } from '@/lib/api/errors';
import { EVENT_TYPES } from '@/lib/api/event-types';
import { metrics } from '@/lib/api/metrics';
import { COMPAT_ENDPOINTS } from '@/lib/compat/endpoints';
import { SETTING_NAMES } from '@/lib/platform/settings';
import { program } from '@/server/commands/program';

function usageOf(command: Command, parent = ''): string[] {
  const name = parent + command.name();
  const operands = command.registeredArguments.map((operand) =>
    operand.required ? `<${operand.name()}>` : `[${operand.name()}]`,
  );
  const shown = command.createHelp().visibleCommands(command);
  return [
    [name, ...operands].join(' '),
    ...command.options.map(({ flags, argChoices = [] }) => [name, flags, ...argChoices].join(' ')),
    ...command.commands
      .filter((inner) => shown.includes(inner))
      .flatMap((inner) => usageOf(inner, `${name} `)),
  ];
}

test('the other public names are as recorded (if they should differ: npm run snapshots)', async () => {
  const measured = metrics().registry.getMetricsAsArray();
  const names = {
    'Commands and flags': usageOf(program),
    Settings: SETTING_NAMES,
    'Error codes': Object.entries(STATUS_BY_CODE).map((entry) => entry.join(' ')),
    'Event types': EVENT_TYPES,
    Metrics: measured.map(({ name }) => name).filter((name) => name.startsWith('licet_')),
    'Routes of the dialects': COMPAT_ENDPOINTS.map(({ method, path }) => `${method} ${path}`),
  };
  const lines = Object.entries(names).flatMap(([kind, all]) => [
    `# ${kind}`,
    ...all.toSorted(),
    '',
  ]);
  await expect(lines.join('\n')).toMatchFileSnapshot('names.txt');
});
