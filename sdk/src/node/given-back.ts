import type { Activation } from '../core';
import { Copies, type AnchorOptions } from './copies';

const entryOf = ({ id }: Activation): string => `given back:${id}`;

const listOf = (machineKey: string): string => `given back by:${machineKey}`;

const MOST_LISTED = 10;

/** The ids that a request names, so that it is not answered with a file which this machine refuses. */
export async function lastGivenBack(machineKey: string, options: AnchorOptions): Promise<string[]> {
  const lists = await new Copies(options).read(listOf(machineKey));
  return [...new Set(lists.flatMap((list) => list?.split(' ') ?? []))];
}

/** Returns whether it could be noted anywhere. */
export async function noteGivenBack(
  activation: Activation,
  options: AnchorOptions,
): Promise<boolean> {
  const copies = new Copies(options);
  if (!(await copies.write(entryOf(activation), new Date().toISOString()))) return false;
  const ids = new Set([activation.id, ...(await lastGivenBack(activation.key, options))]);
  await copies.write(listOf(activation.key), [...ids].slice(0, MOST_LISTED).join(' '));
  return true;
}

/** Also restores any copy of the note that was removed. */
export async function wasGivenBack(
  activation: Activation,
  options: AnchorOptions,
): Promise<boolean> {
  const notes = await new Copies(options).read(entryOf(activation));
  const noted = notes.some(Boolean);
  if (noted && !notes.every(Boolean)) await noteGivenBack(activation, options);
  return noted;
}
