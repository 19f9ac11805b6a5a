import { isApiError } from '@/lib/api/errors';
import { Fault, type Place } from './fault';
import { IMPORT_LIMITS } from './limits';
import type { Column } from './read/header';

export type Finding = Place & { message: string };

/** What there is to say about a file. One error is enough for nothing to be stored. */
export class Findings {
  readonly errors: Finding[] = [];
  readonly warnings: Finding[] = [];
  columns: Column[] = [];

  get full(): boolean {
    return this.errors.length >= IMPORT_LIMITS.findings;
  }

  /** Notes a fault, or a refusal by the API's rules. Anything else is ours, and is thrown on. */
  add(error: unknown, place: Place = {}): void {
    if (error instanceof Fault)
      this.#note(this.errors, { ...place, ...error.place, message: error.message });
    else if (isApiError(error) && error.code === 'VALIDATION_ERROR')
      for (const [column, [message = '']] of Object.entries(error.fields ?? {}))
        this.#note(this.errors, { ...place, column, message });
    else throw error;
  }

  warn(message: string, place: Place = {}): void {
    this.#note(this.warnings, { ...place, message });
  }

  #note(list: Finding[], finding: Finding): void {
    // One answer settles a question for the whole file, so it is asked once.
    const asked = finding.option && list.some(({ option }) => option === finding.option);
    if (asked || list.length >= IMPORT_LIMITS.findings) return;
    const headed = finding.column && this.columns.find(({ field }) => field === finding.column);
    list.push(headed ? { ...finding, column: headed.name } : finding);
  }
}
