import type { ReactNode } from 'react';
import { Notice } from '@/components/ui/notice';
import { describeFinding } from '@/lib/data/imports/describe-finding';
import type { Finding } from '@/lib/data/imports/findings';

export function FindingList({
  findings = [],
  tone,
}: {
  findings?: Finding[];
  tone: 'bad' | 'warn';
}): ReactNode {
  if (findings.length === 0) return null;
  return (
    <Notice tone={tone} role={tone === 'bad' ? 'alert' : undefined}>
      <ul
        aria-label={tone === 'bad' ? 'Errors' : 'Notes'}
        tabIndex={0}
        className="flex max-h-72 flex-col gap-1 overflow-y-auto"
      >
        {findings.map((finding, index) => (
          <li key={index}>{describeFinding(finding)}</li>
        ))}
      </ul>
    </Notice>
  );
}
