import { redirect } from 'next/navigation';
import type { NextRequest } from 'next/server';
import { currentVisitor } from '@/components/portal/visitor';
import { isApiError } from '@/lib/api/errors';
import { fingerprint } from '@/lib/devices/binding';
import { customerLicenseFile } from '@/lib/licenses/customer-file';

/** A refusal goes back to the page, which shows where the license stands now. */
const REFUSED = '/portal?file=refused';

export async function GET(request: NextRequest): Promise<Response> {
  const { ctx, licenseId } = (await currentVisitor()) ?? redirect('/portal');
  const device = fingerprint.nullable().safeParse(request.nextUrl.searchParams.get('fingerprint'));
  if (!device.success) redirect(REFUSED);
  try {
    const { file, filename } = await customerLicenseFile(ctx, licenseId, device.data ?? undefined);
    return new Response(file, {
      headers: {
        'Content-Type': 'text/plain; charset=utf-8',
        'Content-Disposition': `attachment; filename="${filename}"`,
        'Cache-Control': 'no-store',
      },
    });
  } catch (error) {
    if (isApiError(error)) redirect(REFUSED);
    throw error;
  }
}
