import { serveUpload, type RecordRoute } from '@/app/api/dashboard/files';
import { asApiError } from '@/lib/api/errors';
import { uploadReleaseFile } from '@/lib/app/operations';

export function POST(request: Request, { params }: RecordRoute): Promise<Response> {
  return serveUpload(request, async (staff, upload) => {
    try {
      return Response.json(await uploadReleaseFile.receive(staff, await params, upload), {
        status: 201,
      });
    } catch (thrown) {
      const error = asApiError(thrown);
      if (!error) throw thrown;
      return Response.json({ error: error.message }, { status: error.status });
    }
  });
}
