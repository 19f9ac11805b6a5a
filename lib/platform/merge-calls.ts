import { MOST_WAITING, overloaded } from './overload';

interface Waiting<Question, Answer> {
  question: Question;
  resolve(answer: Answer): void;
  reject(error: unknown): void;
}

/**
 * Turns a function of many questions into a function of one. Questions that arrive together share a
 * call; none joins a call that is already under way, so no answer is older than its question.
 */
export function mergeCalls<Question, Answer>(
  answerAll: (questions: Question[]) => Promise<Answer[]>,
  { mostAtOnce, mostPerCall }: { mostAtOnce: number; mostPerCall: number },
): (question: Question) => Promise<Answer> {
  const waiting: Waiting<Question, Answer>[] = [];
  let running = 0;

  async function drain(): Promise<void> {
    while (waiting.length > 0) {
      const taken = waiting.splice(0, mostPerCall);
      try {
        const answers = await answerAll(taken.map(({ question }) => question));
        taken.forEach(({ resolve }, index) => resolve(answers[index] as Answer));
      } catch (error) {
        for (const { reject } of taken) reject(error);
      }
    }
    running--;
  }

  return (question) =>
    new Promise((resolve, reject) => {
      if (waiting.length >= MOST_WAITING.mergedCall) return reject(overloaded('mergedCall'));
      waiting.push({ question, resolve, reject });
      if (running === mostAtOnce) return;
      running++;
      setImmediate(drain);
    });
}
