import type { Activation } from '../core';
import { Copies, type AnchorOptions } from './copies';

const entryOf = ({ id }: Activation): string => `given back:${id}`;

/** Returns whether it could be noted anywhere. */
export function noteGivenBack(activation: Activation, options: AnchorOptions): Promise<boolean> {
  return new Copies(options).write(entryOf(activation), new Date().toISOString());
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
