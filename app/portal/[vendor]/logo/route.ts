import { notFound } from 'next/navigation';
import type { NextRequest } from 'next/server';
import { requireBrand, type PortalProps } from '@/components/customer/portal/visitor';
import { findLogo } from '@/lib/vendor/branding/brand';

export async function GET(
  request: NextRequest,
  { params }: Pick<PortalProps, 'params'>,
): Promise<Response> {
  const brand = await requireBrand((await params).vendor);
  const bytes = await findLogo(brand);
  if (!bytes || !brand.logo) notFound();
  const isCurrent =
    request.nextUrl.search !== '' && brand.logo.path.endsWith(request.nextUrl.search);
  return new Response(bytes, {
    headers: {
      'Content-Type': brand.logo.type,
      'Cache-Control': isCurrent ? 'public, max-age=31536000, immutable' : 'no-cache',
      // As an image an SVG runs nothing. This keeps it from being opened as a page of ours.
      'Content-Disposition': 'attachment',
    },
  });
}
