// The dashboard's uploads and downloads. They are not server actions, whose bodies are small, and
// are not under /dashboard, because Next cuts the body of a request that passes through the middleware.
import { apiRequestOf } from '@/app/api/next-adapter';
import { attempt } from '@/components/ui/form/attempt';
import { VENDOR_HEADER } from '@/components/ui/form/shown-vendor';
import { currentStaff, requireStaff, type Staff } from '@/lib/vendor/accounts/staff';
import { isApiError } from '@/lib/api/errors';
import type { ApiRequest } from '@/lib/api/http';
import type { UploadOperation } from '@/lib/delivery/content/upload-operation';

export interface RecordRoute {
  params: Promise<{ id: string }>;
}

export async function serveDownload(send: (staff: Staff) => Promise<Response>): Promise<Response> {
  const staff = await requireStaff();
  try {
    return await send(staff);
  } catch (error) {
    if (!isApiError(error)) throw error;
    return new Response(error.message, { status: error.status });
  }
}

export async function serveUpload(
  request: Request,
  receive: (staff: Staff, upload: ApiRequest) => Promise<Response>,
): Promise<Response> {
  const staff = await currentStaff();
  if (staff?.vendorId === request.headers.get(VENDOR_HEADER))
    return receive(staff, apiRequestOf(request));
  const error = 'Your sign-in has ended or changed. Reload the page, and send the file again.';
  return Response.json({ error }, { status: 403 });
}

/** The handler of a route that stores content. It answers with the outcome for its form. */
export function contentUpload(
  operation: UploadOperation<{ id: string }>,
): (request: Request, route: RecordRoute) => Promise<Response> {
  return (request, { params }) =>
    serveUpload(request, async (staff, upload) =>
      Response.json(
        await attempt(async () => void (await operation.receive(staff, await params, upload))),
      ),
    );
}
