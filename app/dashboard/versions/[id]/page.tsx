import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { VersionFields } from '@/components/dashboard/catalog/version-fields';
import { loadOne, type ScreenProps } from '@/components/dashboard/common/load';
import { perform } from '@/components/dashboard/common/perform';
import { FileDrop } from '@/components/dashboard/releases/file-drop';
import { FileTable } from '@/components/dashboard/releases/file-table';
import { ReleaseBadge } from '@/components/dashboard/releases/release-badge';
import { ReleaseNotes } from '@/components/shared/release-notes';
import { channelName } from '@/components/shared/release-words';
import { Card } from '@/components/ui/card';
import { FormDialog } from '@/components/ui/form/form-dialog';
import { countOf, formatNumber } from '@/components/ui/format';
import { Notice } from '@/components/ui/notice';
import { PageHeader } from '@/components/ui/page-header';
import { Time } from '@/components/ui/time';
import {
  getProduct,
  getProductVersion,
  getReleaseReach,
  publishRelease,
  updateProductVersion,
  yankRelease,
} from '@/lib/app/operations';

export async function generateMetadata({ params }: ScreenProps): Promise<Metadata> {
  return { title: `Version ${(await loadOne(getProductVersion, (await params).id)).version}` };
}

async function reachOf(id: string, isOut: boolean): Promise<string> {
  const { licenses, reached, after_renewal, is_estimate } = await loadOne(getReleaseReach, id);
  const about = is_estimate ? 'about ' : '';
  const more =
    after_renewal > 0 ? ` Renewals would add ${about}${formatNumber(after_renewal)}.` : '';
  return `This release ${isOut ? 'reaches' : 'will reach'} ${about}${formatNumber(reached)} of ${countOf(licenses, 'license')}.${more}`;
}

export default async function ReleasePage(props: ScreenProps): Promise<ReactNode> {
  const params = await props.params;
  const release = await loadOne(getProductVersion, params.id);
  const { version, status, product_id } = release;
  const [product, reach] = await Promise.all([
    loadOne(getProduct, product_id),
    reachOf(release.id, status === 'published'),
  ]);
  return (
    <>
      <PageHeader
        parent={{ href: `/dashboard/products/${product_id}/versions`, label: product.name }}
        title={`Version ${version}`}
        badge={<ReleaseBadge status={status} />}
        description={
          <>
            {channelName(release.channel)}
            {status !== 'draft' && (
              <>
                , released <Time exact value={release.released_at} />
              </>
            )}
          </>
        }
        actions={
          <>
            <FormDialog
              label="Edit"
              title="Edit version"
              submit="Save version"
              done="Version saved"
              action={perform(updateProductVersion, { params })}
            >
              <VersionFields productId={product_id} version={release} />
            </FormDialog>
            {status === 'published' ? (
              <FormDialog
                key="yank"
                destructive
                label="Yank"
                title={`Yank version ${version}?`}
                description="It is no longer listed or offered as an update. Customers who have pinned it can still install it, and you can publish it again."
                done="Version yanked"
                action={perform(yankRelease, { params })}
              />
            ) : (
              <FormDialog
                key="publish"
                variant="primary"
                label="Publish"
                title={`Publish version ${version}?`}
                description={`${reach} Once published, its files never change.`}
                done="Version published"
                action={perform(publishRelease, { params })}
              />
            )}
          </>
        }
      />
      <Notice tone={status === 'yanked' ? 'warn' : 'info'}>
        {status === 'yanked'
          ? 'Only customers who have pinned this release still install it.'
          : reach}
      </Notice>
      <Card flush title="Files">
        <FileTable release={release} />
        {status !== 'yanked' && (
          <FileDrop
            versionId={release.id}
            hint={`A name such as Atlas-arm64.dmg sets the system, and a .sig file dropped with it becomes its signature. ${status === 'draft' ? 'A file of the same name is replaced.' : 'Customers get these at once, and they never change.'}`}
          />
        )}
      </Card>
      <Card title="Notes">
        {release.notes ? (
          <ReleaseNotes>{release.notes}</ReleaseNotes>
        ) : (
          <p className="text-muted">None yet. Customers see them beside the download.</p>
        )}
      </Card>
    </>
  );
}
