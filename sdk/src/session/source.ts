import { messageOf } from '../platform/errors';
import { within } from '../platform/timers';

type Text = string | null | undefined;

/** A text, or a function that gives it from wherever the app keeps it. */
export type Source = Text | (() => Text | Promise<Text>);

const TIMEOUT_MS = 10_000;

/** An environment variable that is set but empty counts as unset. */
export const given = (text: Text): string | undefined => String(text ?? '').trim() || undefined;

/** Rejects with a message that names the option. */
export async function readSource(name: string, source: Source): Promise<string | undefined> {
  if (typeof source !== 'function') return given(source);
  try {
    const text = await within(TIMEOUT_MS, source);
    if (typeof (text ?? '') === 'string') return given(text);
    throw new TypeError('it must give a string, or nothing');
  } catch (cause) {
    throw new Error(`${name} could not be read: ${messageOf(cause)}`, { cause });
  }
}
