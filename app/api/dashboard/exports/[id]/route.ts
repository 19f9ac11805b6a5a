import { serveDownload, type RecordRoute } from '@/app/api/dashboard/files';
import { responseOf } from '@/app/api/next-adapter';
import { call } from '@/lib/api/call';
import { downloadReportExport } from '@/lib/app/operations';

export function GET(_request: Request, { params }: RecordRoute): Promise<Response> {
  return serveDownload(async (staff) =>
    responseOf(await call(downloadReportExport, staff, { params: await params })),
  );
}
