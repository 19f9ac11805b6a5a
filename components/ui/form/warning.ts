/** The form entry that repeats the warning which its author has seen, and pressed on despite. */
export const SEEN_WARNING = '$seen-warning';

/** Thrown, so that the action ends as a refused one does: with nothing changed or remembered. */
export class Warning extends Error {}

export function stopUnlessSeen(warning: string | undefined, data: FormData): void {
  if (warning && data.get(SEEN_WARNING) !== warning) throw new Warning(warning);
}
