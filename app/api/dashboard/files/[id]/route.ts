import { serveDownload, type RecordRoute } from '@/app/api/dashboard/files';
import { apiRequestOf, responseOf } from '@/app/api/next-adapter';
import { sendOwnFile } from '@/lib/delivery/releases/send-own-file';

export function GET(request: Request, { params }: RecordRoute): Promise<Response> {
  return serveDownload(async (staff) =>
    responseOf(await sendOwnFile(staff, (await params).id, apiRequestOf(request))),
  );
}
