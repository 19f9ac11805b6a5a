import { MOST_WAITING, overloaded } from './overload';

interface Waiting<Query, Answer> {
  query: Query;
  resolve(answer: Answer): void;
  reject(error: unknown): void;
}

interface Limits {
  mostAtOnce: number;
  mostPerCall: number;
}

/**
 * Turns a function of many queries into a function of one. Queries that arrive together share a
 * call; none joins a call that is already under way, so no answer is older than its query.
 */
export function mergeCalls<Query, Answer>(
  answerAll: (queries: Query[]) => Promise<Answer[]>,
  { mostAtOnce, mostPerCall }: Limits,
): (query: Query) => Promise<Answer> {
  const waiting: Waiting<Query, Answer>[] = [];
  let running = 0;

  async function drain(): Promise<void> {
    while (waiting.length > 0) {
      const taken = waiting.splice(0, mostPerCall);
      try {
        const answers = await answerAll(taken.map(({ query }) => query));
        taken.forEach(({ resolve }, index) => resolve(answers[index] as Answer));
      } catch (error) {
        for (const { reject } of taken) reject(error);
      }
    }
    running--;
  }

  return (query) =>
    new Promise((resolve, reject) => {
      if (waiting.length >= MOST_WAITING.mergedCall) return reject(overloaded('mergedCall'));
      waiting.push({ query, resolve, reject });
      if (running === mostAtOnce) return;
      running++;
      setImmediate(drain);
    });
}

/** `mergeCalls` for each key apart, such as each vendor, so that one's slow call delays no other's. */
export function mergeCallsByKey<Query, Answer>(
  answerAll: (key: string, queries: Query[]) => Promise<Answer[]>,
  limits: Limits,
): (key: string, query: Query) => Promise<Answer> {
  const byKey = new Map<string, (query: Query) => Promise<Answer>>();
  return (key, query) => {
    const merged =
      byKey.get(key) ?? mergeCalls((queries: Query[]) => answerAll(key, queries), limits);
    byKey.set(key, merged);
    return merged(query);
  };
}
