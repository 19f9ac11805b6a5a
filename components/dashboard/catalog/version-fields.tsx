import type { ReactNode } from 'react';
import type { Version } from '@/components/shared/records';
import { DateField, MetadataField, TextField } from '@/components/ui/form/fields';
import { MoreFields } from '@/components/ui/form/layout';

export function VersionFields({ version }: { version?: Version }): ReactNode {
  return (
    <>
      <TextField
        name="version"
        label="Version"
        placeholder="2.1.0"
        defaultValue={version?.version}
      />
      <DateField
        name="released_at"
        label="Released"
        hint={!version && 'Empty means now.'}
        defaultValue={version?.released_at}
      />
      <MoreFields>
        <MetadataField metadata={version?.metadata} />
      </MoreFields>
    </>
  );
}
