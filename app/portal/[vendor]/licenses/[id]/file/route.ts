import { redirect } from 'next/navigation';
import type { NextRequest } from 'next/server';
import {
  licensePath,
  requireBrand,
  requireHolding,
  type PortalProps,
} from '@/components/customer/portal/visitor';
import { isApiError } from '@/lib/api/errors';
import { fingerprint } from '@/lib/licensing/devices/binding';
import { customerLicenseFile } from '@/lib/licensing/files/customer-file';

type Props = Pick<PortalProps<{ id: string }>, 'params'>;

export async function GET(request: NextRequest, { params }: Props): Promise<Response> {
  const { vendor, id } = await params;
  const { ctx, licenseId, visitor } = await requireHolding(id, await requireBrand(vendor));
  // A refusal goes back to the page, which shows where the license stands now.
  const refused = `${licensePath(visitor.brand, licenseId)}?notice=file-refused`;
  const device = fingerprint.nullable().safeParse(request.nextUrl.searchParams.get('fingerprint'));
  if (!device.success) redirect(refused);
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
    if (isApiError(error)) redirect(refused);
    throw error;
  }
}
