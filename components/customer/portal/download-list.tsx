import { Download, Lock } from 'lucide-react';
import type { ReactNode } from 'react';
import { ReleaseNotes } from '@/components/shared/release-notes';
import { channelName, systemOf } from '@/components/shared/release-words';
import { Badge } from '@/components/ui/badge';
import { buttonClass } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { CodeBlock, Id } from '@/components/ui/code';
import { formatSize, withZone } from '@/components/ui/format';
import { Time } from '@/components/ui/time';
import { setupLines } from '@/lib/delivery/releases/setup-lines';
import type { Downloads, ListedRelease } from '@/lib/sales/portal/downloads';

/** The newest, of a product that may have thousands. The newest that the license has is always among them. */
const MOST_SHOWN = 50;

interface Props {
  /** Of the license's page. */
  path: string;
  downloads: Downloads;
  /** How this customer renews. */
  renewal: ReactNode;
}

function Release({
  path,
  listed,
  open,
}: {
  path: string;
  listed: ListedRelease;
  open: boolean;
}): ReactNode {
  const { release, refusal, files } = listed;
  return (
    <details open={open} className="border-t px-4 py-3 first:border-t-0">
      <summary className="cursor-pointer">
        <span className="inline-flex flex-wrap items-center gap-2">
          <span className="font-medium wrap-anywhere">Version {release.version}</span>
          <span className="text-muted">
            <Time value={release.released_at.toISOString()} />
          </span>
          {release.channel !== 'stable' && (
            <Badge tone="info">{channelName(release.channel)}</Badge>
          )}
          {refusal && (
            <Badge tone="warn">
              <Lock aria-hidden className="size-3" /> Locked
            </Badge>
          )}
        </span>
      </summary>
      <div className="mt-3 flex flex-col gap-3">
        {refusal && <p className="text-muted">{withZone(refusal.message)}</p>}
        {release.notes && <ReleaseNotes>{release.notes}</ReleaseNotes>}
        {files.map((file) => (
          <div key={file.id} className="flex items-start justify-between gap-3">
            <div className="min-w-0 wrap-anywhere">
              <div className="font-medium">{file.name}</div>
              <div className="text-xs text-muted">
                {[systemOf(file), formatSize(Number(file.blob.size))].filter(Boolean).join(', ')}
                <br />
                SHA-256 <Id>{file.blob.sha256}</Id>
              </div>
            </div>
            <a
              href={`${path}/downloads/${file.id}`}
              aria-label={`Download ${file.name}`}
              className={buttonClass({ small: true })}
            >
              <Download aria-hidden /> Download
            </a>
          </div>
        ))}
      </div>
    </details>
  );
}

export function DownloadList({
  path,
  downloads: { releases, packages },
  renewal,
}: Props): ReactNode {
  if (releases.length === 0) return null;
  const locked = releases.filter(({ refusal }) => refusal);
  const theirs = releases.filter(({ refusal }) => !refusal);
  const shown = new Set([...locked.slice(0, 5), ...theirs.slice(0, MOST_SHOWN)]);
  const mayRenew = locked.some(
    ({ refusal }) => refusal?.renewable || refusal?.code === 'LICENSE_EXPIRED',
  );
  return (
    <>
      <Card
        flush
        title="Downloads"
        description={mayRenew && 'Renew to get the later releases.'}
        actions={mayRenew && renewal}
      >
        {releases
          .filter((listed) => shown.has(listed))
          .map((listed) => (
            <Release
              key={listed.release.id}
              path={path}
              listed={listed}
              open={listed === releases[0] || listed === theirs[0]}
            />
          ))}
      </Card>
      {packages.length > 0 && (
        <Card
          title="Packages"
          description="Put your key in the variable LICENSE_KEY, and run these lines."
        >
          <div className="flex flex-col gap-3">
            {packages.map((offer) => (
              <CodeBlock key={offer.id} label={offer.package}>
                {setupLines(offer)}
              </CodeBlock>
            ))}
          </div>
        </Card>
      )}
    </>
  );
}
