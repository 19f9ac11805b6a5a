// Uploads are not server actions, whose bodies are small, and are not under /dashboard, because
// Next cuts the body of a request that passes through the middleware.
import { attempt } from '@/components/form/attempt';
import { currentStaff } from '@/lib/accounts/staff';
import type { ApiRequest } from '@/lib/api/http';
import type { UploadOperation } from '@/lib/content/upload-operation';
import { UPLOAD_HEADER } from './send-content';

/** Answers with the outcome for the form that sent it. */
export async function receiveContent<Params>(
  operation: UploadOperation<Params>,
  params: Params,
  request: ApiRequest,
): Promise<Response> {
  const staff = await currentStaff();
  if (!staff || !request.header(UPLOAD_HEADER))
    return Response.json({ error: 'Sign in again, then repeat the upload.' }, { status: 403 });
  return Response.json(
    await attempt(async () => void (await operation.receive(staff, params, request))),
  );
}
