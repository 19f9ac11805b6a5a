import { responseOf } from '@/app/api/next-door';
import { requireStaff } from '@/lib/accounts/staff';
import { call } from '@/lib/api/call';
import { isApiError } from '@/lib/api/errors';
import { downloadReportExport } from '@/lib/operations';

export async function GET(
  _request: Request,
  { params }: { params: Promise<{ id: string }> },
): Promise<Response> {
  const staff = await requireStaff();
  try {
    return responseOf(await call(downloadReportExport, staff, { params: await params }));
  } catch (error) {
    if (!isApiError(error)) throw error;
    return new Response(error.message, { status: error.status });
  }
}
