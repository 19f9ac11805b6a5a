import { isApiError } from '@/lib/api/errors';
import type { Column } from './columns/match-columns';
import { ANY_VALUE, SKIP } from './columns/mappings';
import { Fault, type Place } from './fault';
import { IMPORT_LIMITS } from './limits';

export type Finding = Place & { message: string };

/** So many rows are named for one cause. The rest are counted. */
const NAMED_ROWS = 10;

/** What there is to say about a file. One error is enough for nothing to be stored. */
export class Findings {
  readonly errors: Finding[] = [];
  readonly passedOver: { row: number; reason: string }[] = [];
  columns: Column[] = [];
  readonly #warnings: Finding[] = [];
  readonly #repeats = new Map<string, number>();
  readonly #asked = new Set<string>();

  get full(): boolean {
    return this.errors.length >= IMPORT_LIMITS.findings;
  }

  get warnings(): Finding[] {
    const unnamed = [...this.#repeats].filter(([, count]) => count > NAMED_ROWS);
    return [
      ...this.#warnings,
      ...unnamed.map(([message, count]) => ({ message: `In all, ${count} rows: ${message}` })),
    ];
  }

  /** Notes a fault, or a refusal by the API's rules. Anything else is ours, and is thrown on. */
  add(error: unknown, place: Place = {}): void {
    if (error instanceof Fault) {
      const finding = this.#headed({ ...place, ...error.place, message: error.message });
      this.#note(this.errors, finding.option ? this.#question(finding) : finding);
    } else if (isApiError(error) && error.code === 'VALIDATION_ERROR')
      for (const [column, [message = '']] of Object.entries(error.fields ?? {}))
        this.#note(this.errors, this.#headed({ ...place, column, message }));
    else throw error;
  }

  warn(message: string, place: Place = {}): void {
    const count = (this.#repeats.get(message) ?? 0) + 1;
    if (count > 1 || this.#warnings.length < IMPORT_LIMITS.findings)
      this.#repeats.set(message, count);
    if (count <= NAMED_ROWS) this.#note(this.#warnings, this.#headed({ ...place, message }));
  }

  passOver(row: number, reason: string): void {
    this.passedOver.push({ row, reason });
    this.warn(`${reason}, and was passed over.`, { row });
  }

  /** One answer settles a question for the whole file, so it is asked once. */
  #question({ value, choices, ...finding }: Finding): Finding | undefined {
    const { option, column } = finding;
    const subject = option === 'map' || option === 'values' ? `${option} ${column}\n` : `${option}`;
    const isNew = (text = ''): boolean => this.#asked.size < this.#asked.add(subject + text).size;
    if (option !== 'values' || !choices) return isNew() ? finding : undefined;

    if (this.#asked.has(subject + ANY_VALUE) || !isNew(value?.toLowerCase())) return undefined;
    const question = { ...finding, value, choices: [...choices, SKIP] };
    const earlier = [...this.#asked].filter((asked) => asked.startsWith(subject));
    if (earlier.length <= NAMED_ROWS) return question;
    isNew(ANY_VALUE);
    const message = `This column has many more such values. Say what ${ANY_VALUE}, any other, means.`;
    return { ...question, value: ANY_VALUE, message };
  }

  /** A column that is given by its field gets the name that it has in the file. */
  #headed(finding: Finding): Finding {
    const { column } = finding;
    if (!column || this.columns.some(({ name }) => name === column)) return finding;
    const headed = this.columns.find(({ field }) => field === column);
    return headed ? { ...finding, column: headed.name } : finding;
  }

  #note(list: Finding[], finding: Finding | undefined): void {
    if (finding && list.length < IMPORT_LIMITS.findings) list.push(finding);
  }
}
