import type { ReactNode } from 'react';
import type { PageView } from '../session/page-view';
import type { PageLabels } from './page-labels';
import type { Act } from './use-license-page';

interface OfflineProps {
  view: PageView;
  act: Act;
  labels: PageLabels;
}

function download(name: string, text: string): void {
  const href = `data:text/plain;charset=utf-8,${encodeURIComponent(text)}`;
  Object.assign(document.createElement('a'), { href, download: name }).click();
}

export function OfflineActivation({ view: { portalUrl }, act, labels }: OfflineProps): ReactNode {
  async function request(): Promise<void> {
    const { requestFile } = await act({ action: 'request' });
    if (requestFile) download('activation-request.txt', requestFile);
  }
  return (
    <details className="licet-card">
      <summary>{labels.offlineTitle}</summary>
      <ol>
        <li>
          <button type="button" className="licet-button" onClick={request}>
            {labels.offlineRequest}
          </button>
        </li>
        <li>
          {labels.offlineUpload} {portalUrl && <a href={portalUrl}>{portalUrl}</a>}
        </li>
        <li>{labels.offlineFinish}</li>
      </ol>
    </details>
  );
}

export function DeactivationNote({ view, labels }: Omit<OfflineProps, 'act'>): ReactNode {
  const { deactivationFile, portalUrl } = view;
  if (!deactivationFile) return null;
  return (
    <div className="licet-note" data-tone="warning">
      <p>
        {labels.deactivation} {portalUrl && <a href={portalUrl}>{portalUrl}</a>}
      </p>
      <button
        type="button"
        className="licet-button"
        onClick={() => download('deactivation.txt', deactivationFile)}
      >
        {labels.deactivationDownload}
      </button>
    </div>
  );
}
