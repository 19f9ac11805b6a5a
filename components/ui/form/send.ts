import { unstable_rethrow } from 'next/navigation';
import type { FormAction, Outcome } from './outcome';

/** A half-typed date is sent as an empty one, which would mean "never". */
export function refuseUnreadable(form: HTMLFormElement): Outcome | undefined {
  const input = [...form.querySelectorAll('input')].find(({ validity }) => validity.badInput);
  return input && { fields: { [input.name]: ['Complete this date, or clear it.'] } };
}

function download(what: NonNullable<Outcome['download']>): void {
  const link =
    'href' in what
      ? { href: what.href, download: '' }
      : {
          href: `data:application/octet-stream,${encodeURIComponent(what.file)}`,
          download: what.filename,
        };
  Object.assign(document.createElement('a'), link).click();
}

/** Runs the action from the browser. A failure becomes an outcome, so that the form survives it. */
export async function send(action: FormAction, data: FormData): Promise<Outcome> {
  try {
    const run = 'run' in action ? action.run : action;
    const outcome = (await run(data)) ?? {};
    if (outcome.download) download(outcome.download);
    return outcome;
  } catch (error) {
    unstable_rethrow(error);
    return { error: 'The server did not answer. What you typed is still here: try again.' };
  }
}
