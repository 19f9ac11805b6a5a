import { conflict } from './errors';

/** Counting stops here, so that refusing stays quick. */
const MOST_COUNTED = 1000;

const AND = new Intl.ListFormat('en-GB');

/** Refuses a delete, naming each kind of record that depends on the `noun`, and how many do. */
export async function refuseIfDependedOn(
  noun: string,
  counters: Record<string, (limit: { take: number }) => Promise<number>>,
): Promise<void> {
  const dependents: string[] = [];
  for (const [kind, counter] of Object.entries(counters)) {
    const count = await counter({ take: MOST_COUNTED });
    const number = `${count.toLocaleString('en-US')}${count === MOST_COUNTED ? ' or more' : ''}`;
    if (count > 0) dependents.push(`${number} ${kind}${count === 1 ? '' : 's'}`);
  }
  if (dependents.length > 0)
    throw conflict(`This ${noun} cannot be deleted while it has ${AND.format(dependents)}.`);
}
