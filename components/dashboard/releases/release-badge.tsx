import type { ReactNode } from 'react';
import type { Version } from '@/components/shared/records';
import { Badge } from '@/components/ui/badge';
import { humanize } from '@/components/ui/format';

const TONES = { draft: 'neutral', published: 'good', yanked: 'warn' } as const;

export function ReleaseBadge({ status }: Pick<Version, 'status'>): ReactNode {
  return <Badge tone={TONES[status]}>{humanize(status)}</Badge>;
}
