import { redirect } from 'next/navigation';
import { apiRequestOf, responseOf } from '@/app/api/next-adapter';
import {
  licensePath,
  requireBrand,
  requireHolding,
  type PortalProps,
} from '@/components/customer/portal/visitor';
import { isApiError } from '@/lib/api/errors';
import { sendDownload } from '@/lib/sales/portal/downloads';

type Props = Pick<PortalProps<{ id: string; file: string }>, 'params'>;

export async function GET(request: Request, { params }: Props): Promise<Response> {
  const { vendor, id, file } = await params;
  const holding = await requireHolding(id, await requireBrand(vendor));
  try {
    return responseOf(await sendDownload(holding, file, apiRequestOf(request)));
  } catch (error) {
    if (!isApiError(error) || error.status >= 500) throw error;
    redirect(`${licensePath(holding.visitor.brand, holding.licenseId)}?notice=file-refused`);
  }
}
