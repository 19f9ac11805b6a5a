/** Where open challenges wait. Processes that share one must share its store. */
export interface ChallengeStore {
  add(id: string, expiresAt: Date): unknown;
  /** Removes a challenge and says whether it was there, in one atomic step. */
  take(id: string): boolean | Promise<boolean>;
}

/** Anybody may ask for a challenge, so beyond this many the oldest make way. */
const MAX_OPEN_CHALLENGES = 100_000;

export function memoryChallengeStore(): ChallengeStore {
  const open = new Set<string>();
  return {
    add(id) {
      const [oldest = id] = open;
      if (open.add(id).size > MAX_OPEN_CHALLENGES) open.delete(oldest);
    },
    take: (id) => open.delete(id),
  };
}
