import type { ReactNode } from 'react';
import { Badge, type Tone } from '@/components/ui/badge';
import { Code } from '@/components/ui/code';
import type { Entry } from './topics';

const TONES: Record<string, Tone> = {
  GET: 'good',
  POST: 'info',
  PATCH: 'warn',
  PUT: 'warn',
  DELETE: 'bad',
};

export function RouteLine({ method, path }: Pick<Entry, 'method' | 'path'>): ReactNode {
  return (
    <span className="flex items-baseline gap-2 wrap-anywhere">
      <Badge tone={TONES[method]}>{method}</Badge>
      <Code>{path}</Code>
    </span>
  );
}
