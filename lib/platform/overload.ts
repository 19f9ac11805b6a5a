/** The most that may wait in each of a process's queues. Whatever comes on top is answered 503. */
export const MOST_WAITING = {
  /** For one pool's connections. */
  connection: 1000,
  /** For their turn at one license, or at one sign-in source. */
  turn: 1000,
  /** For a merged call, such as the look-up of a validation. */
  mergedCall: 10_000,
} as const;

export const OVERLOADED = 'LICET_OVERLOADED';

export function overloaded(queue: keyof typeof MOST_WAITING): Error {
  const error = new Error(`${MOST_WAITING[queue]} are waiting in the ${queue} queue already.`);
  return Object.assign(error, { code: OVERLOADED });
}
