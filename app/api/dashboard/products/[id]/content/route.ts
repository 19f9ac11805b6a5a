import { apiRequestOf } from '@/app/api/next-door';
import { receiveContent } from '@/components/content/receive-content';
import { createContent } from '@/lib/operations';

export async function POST(
  request: Request,
  { params }: { params: Promise<{ id: string }> },
): Promise<Response> {
  return receiveContent(createContent, await params, apiRequestOf(request));
}
