import { OTHER_FORMATS } from '@licet/sdk/formats/writing';
import type { ReactNode } from 'react';
import { loadAll, type ScreenProps } from '@/components/dashboard/common/load';
import { FormatKeyCard } from '@/components/dashboard/signing/format-key-card';
import { listFormatKeys } from '@/lib/app/operations';

export default async function FormatsPage(props: ScreenProps): Promise<ReactNode> {
  const params = await props.params;
  const keys = await loadAll(listFormatKeys, { params });
  return OTHER_FORMATS.map((format) => (
    <FormatKeyCard
      key={format}
      productId={params.id}
      format={format}
      kept={keys.find((key) => key.format === format)}
    />
  ));
}
