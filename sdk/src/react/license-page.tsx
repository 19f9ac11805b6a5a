import { useState, type ReactNode } from 'react';
import type { PageView } from '../session/page-view';
import { isLicensed, type Verdict } from '../verdict';
import { Entry } from './page-entry';
import { PAGE_LABELS, type PageLabels } from './page-labels';
import { DeactivationNote, OfflineActivation } from './page-offline';
import { PAGE_CSS } from './page-styles';
import { Facts, OutageWarning, StatusBadge } from './page-summary';
import { useLicensePage, type Act, type PageState } from './use-license-page';

export interface LicensePageProps {
  /** Where `licenseHandler` is served, with the app's base path. Default `/api/license`. */
  endpoint?: string;
  labels?: Partial<PageLabels>;
  /** The names of features and limits, by their codes. */
  names?: Record<string, string>;
  /** For dates. By default the browser's. */
  locale?: string;
  className?: string;
  /** Leaves out the built-in styles. */
  unstyled?: boolean;
  /** For the built-in styles, under a Content Security Policy. */
  nonce?: string;
  /** Called after each action, such as to refresh the app's other views. */
  onChange?: (verdict: Verdict) => void;
}

function Actions({
  view,
  act,
  labels,
}: {
  view: PageView;
  act: Act;
  labels: PageLabels;
}): ReactNode {
  const [asking, setAsking] = useState(false);
  const { verdict, keyEnding, hasFile, canEnter } = view;
  const code = verdict.freeTier?.code ?? verdict.code;
  const isEnding = /^(EXPIRING_SOON|GRACE_PERIOD|DEGRADED|LICENSE_EXPIRED)$/.test(code);
  const [href, offer] = isEnding
    ? [view.renewUrl, labels.renew]
    : [isLicensed(verdict) ? undefined : view.buyUrl, labels.buy];
  const isSeatless = code === 'DEVICE_NOT_ACTIVATED';
  const canDeactivate = canEnter ? keyEnding || hasFile : keyEnding && !isSeatless;
  const button = (label: string, onClick: () => unknown): ReactNode => (
    <button type="button" className="licet-button" onClick={onClick}>
      {label}
    </button>
  );

  return (
    <>
      <div className="licet-row">
        {href && (
          <a href={href} className="licet-button licet-primary">
            {offer}
          </a>
        )}
        {keyEnding && button(labels.check, () => act({ action: 'check' }))}
        {keyEnding && isSeatless && button(labels.activate, () => act({ action: 'activate' }))}
        {canDeactivate && button(labels.deactivate, () => setAsking(true))}
      </div>
      {asking && (
        <div role="alert" className="licet-note" data-tone="warning">
          <p>{labels.deactivateQuestion}</p>
          <div className="licet-row">
            {button(labels.deactivateConfirm, () =>
              act({ action: 'deactivate' }).then(() => setAsking(false)),
            )}
            {button(labels.cancel, () => setAsking(false))}
          </div>
        </div>
      )}
    </>
  );
}

/** What has just happened. A check that reached nobody is not called done. */
function progressOf({ view, action, busy, error }: PageState, labels: PageLabels): string {
  if (busy || !(view || error)) return labels.loading;
  if (error) return '';
  if (action === 'enter') return labels.enterDone;
  if (action === 'deactivate') return labels.deactivateDone;
  if (action !== 'check' && action !== 'activate') return '';
  return view?.verdict.source === 'online' ? labels.checkDone : labels.outage;
}

/**
 * A whole page on which an app's admin sees and changes its license. `licenseHandler` of
 * `@licet/sdk/next` does the work, and decides who may.
 *
 * @example
 * export default function Page() { return <LicensePage endpoint="/api/license" />; }
 */
export function LicensePage(props: LicensePageProps): ReactNode {
  const { endpoint = '/api/license', names = {}, locale, className = '', onChange } = props;
  const labels = { ...PAGE_LABELS, ...props.labels };
  const [state, perform] = useLicensePage(endpoint, labels.failed);
  const { view, action, busy, error } = state;
  const wording = { labels, names, locale };

  const act: Act = async (request) => {
    const reply = await perform(request);
    if (reply.view) onChange?.(reply.view.verdict);
    return reply;
  };

  return (
    <section className={`licet ${className}`.trim()} aria-busy={busy}>
      {!props.unstyled && (
        <style nonce={props.nonce} dangerouslySetInnerHTML={{ __html: PAGE_CSS }} />
      )}
      <div className="licet-row">
        <h1>{labels.title}</h1>
        {view && <StatusBadge verdict={view.verdict} labels={labels} />}
      </div>
      {view && (
        <div className="licet-card">
          <p>{view.verdict.message}</p>
          <OutageWarning verdict={view.verdict} {...wording} />
          <DeactivationNote view={view} labels={labels} />
          <Facts view={view} {...wording} />
          <Actions view={view} act={act} labels={labels} />
        </div>
      )}
      <p role="status">{progressOf(state, labels)}</p>
      {error && action !== 'enter' && (
        <p role="alert" className="licet-note" data-tone="bad">
          {error}
        </p>
      )}
      {view?.canEnter && (
        <Entry act={act} labels={labels} refusal={action === 'enter' ? error : undefined} />
      )}
      {view?.canActivateOffline && <OfflineActivation view={view} act={act} labels={labels} />}
    </section>
  );
}
