import { CircleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { load } from '@/components/dashboard/common/load';
import { Card } from '@/components/ui/card';
import { Link } from '@/components/ui/link';
import { Detail } from '@/components/ui/table';
import { getAttention } from '@/lib/app/operations';

/** What has failed out of sight. While nothing has, it takes no room. */
export async function AttentionCard(): Promise<ReactNode> {
  const { items } = await load(getAttention);
  if (items.length === 0) return null;
  return (
    <Card flush title="Needs attention">
      <ul aria-label="Needs attention">
        {items.map(({ title, detail, path }) => (
          <li key={title + path} className="flex gap-2.5 px-4 py-2.5 not-first:border-t">
            <CircleAlert aria-hidden className="mt-0.5 size-4 shrink-0 text-warn" />
            <div className="min-w-0 font-medium wrap-anywhere">
              {path ? <Link href={path}>{title}</Link> : title}
              <Detail>{detail}</Detail>
            </div>
          </li>
        ))}
      </ul>
    </Card>
  );
}
