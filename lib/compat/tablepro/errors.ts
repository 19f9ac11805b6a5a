import type { ApiError } from '@/lib/api/errors';
import type { Reply } from '@/lib/api/http';
import { json } from '../route';

/** Clients tell refusals apart by three words, so each refusal is given the nearest of them. */
function withKeyword({ code, message, body }: ApiError): string {
  if (code === 'LICENSE_EXPIRED') return message;
  const isHeld =
    code === 'WALLET_NOT_ENTITLED' ||
    (code === 'LICENSE_INACTIVE' && body.reason !== 'not_started');
  const [keyword, sentence] = isHeld
    ? ['suspend', 'Its use is suspended.']
    : ['not activated', 'This machine is not activated.'];
  return message.includes(keyword) ? message : `${message} ${sentence}`;
}

export function wordError(error: ApiError): Reply {
  const { code, status, message, fields } = error;
  if (code === 'LICENSE_NOT_FOUND') return json(404, { message });
  if (code === 'DEVICE_NOT_ACTIVATED' || status === 403)
    return json(403, { message: withKeyword(error) });
  // A 409 would read as the seat limit.
  if (code === 'CONFLICT') return json(422, { message, errors: { machine_id: [message] } });
  if (status === 400 || status === 422)
    return json(422, { message, errors: fields ?? { body: [message] } });
  if (status === 429) return json(429, { message, retry_after: error.retryAfter });
  return json(status, { message });
}
