import { unstable_rethrow } from 'next/navigation';
import type { FormKey } from './idempotency-key';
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

/** A redirect arrives as an error, but it is an answer, and the form may outlive it. */
function passOnRedirect(error: unknown, key: FormKey): void {
  try {
    unstable_rethrow(error);
  } catch (redirect) {
    key.renew();
    throw redirect;
  }
}

/** Runs the action from the browser. A failure becomes an outcome, so that the form survives it. */
export async function send(action: FormAction, data: FormData, key: FormKey): Promise<Outcome> {
  key.stamp(data);
  try {
    const run = 'run' in action ? action.run : action;
    const outcome = (await run(data)) ?? {};
    if (outcome.alreadyDone || !(outcome.error || outcome.fields)) key.renew();
    if (outcome.download) download(outcome.download);
    return outcome;
  } catch (error) {
    passOnRedirect(error, key);
    return {
      error:
        'The server did not answer. What you typed is still here: try again. Nothing will be done twice.',
    };
  }
}
