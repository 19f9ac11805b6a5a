import type { ApiError, ErrorCode } from '@/lib/api/errors';
import type { Reply } from '@/lib/api/http';
import { NO_SUCH_ROUTE } from '@/lib/api/router';
import { json } from '../route';

type Unusable =
  'expired' | 'revoked' | 'suspended' | 'seat_limit_exceeded' | 'device_not_activated';

/** The nearest of the five codes that a validation can give. The message has the exact cause. */
export function validationCodeOf({ code, body }: ApiError): Unusable {
  if (code === 'LICENSE_EXPIRED') return 'expired';
  if (body.reason === 'revoked') return 'revoked';
  if (code === 'LICENSE_INACTIVE' || code === 'WALLET_NOT_ENTITLED') return 'suspended';
  const isFull = code === 'ACTIVATION_LIMIT_EXCEEDED' || code === 'FLOATING_LIMIT_EXCEEDED';
  return isFull ? 'seat_limit_exceeded' : 'device_not_activated';
}

const PLAIN: Partial<Record<ErrorCode, [status: number, code: string]>> = {
  UNAUTHORIZED: [401, 'unauthorized'],
  LICENSE_NOT_FOUND: [404, 'license_not_found'],
  DEVICE_NOT_ACTIVATED: [404, 'activation_not_found'],
};

export function statusAndCodeOf(error: ApiError): [status: number, code: string] {
  const { code, status, message, body } = error;
  const plain = PLAIN[code];
  if (plain) return plain;
  if (message === NO_SUCH_ROUTE) return [404, 'not_found'];
  if (code === 'NOT_FOUND') return [404, `${body.detail ?? 'product'}_not_found`];
  if (status === 405 || status === 429 || status >= 500) return [status, code.toLowerCase()];
  if (body.reason === 'not_started') return [422, 'license_not_started'];

  const unusable = validationCodeOf(error);
  if (unusable === 'seat_limit_exceeded') return [422, unusable];
  if (unusable !== 'device_not_activated') return [422, `license_${unusable}`];
  return [422, message.includes('This is required.') ? 'missing_parameter' : 'invalid_parameter'];
}

export function wordError(error: ApiError): Reply {
  const [status, code] = statusAndCodeOf(error);
  return json(status, { error: { code, message: error.message } });
}
