import { z } from 'zod';
import type { ApiError } from '@/lib/api/errors';
import type { Exchange, Reply } from '@/lib/api/http';
import { fingerprint } from '@/lib/licensing/devices/binding';
import { validateLicense } from '@/lib/runtime/validate';
import { licenseKey } from '../fields';
import { json, readFields, routesOf } from '../route';
import { decide, loadContext } from '@/lib/compat/run-request';

function codeOf({ code, body: { reason } }: ApiError): string {
  if (reason === 'revoked') return 'LICENSE_REVOKED';
  if (reason === 'suspended') return 'LICENSE_SUSPENDED';
  if (code === 'LICENSE_NOT_FOUND') return 'UNAUTHORIZED';
  return code === 'INVALID_REQUEST' ? 'VALIDATION_ERROR' : code;
}

const route = routesOf('licentric', {
  wordError: (error) => json(error.status, { code: codeOf(error), error: error.message }),
});

const fields = z.object({ key: licenseKey, fingerprint });

async function validateKey(exchange: Exchange): Promise<Reply> {
  const { key, ...body } = await readFields(exchange, fields);
  const operation = validateLicense.id;
  const context = await loadContext(exchange, { compatApi: 'licentric', operation, key, body });
  const { device_id: id } = await decide(context, validateLicense.answer);
  const machine = { id, fingerprint: body.fingerprint };
  return json(200, { data: { valid: true, code: 'VALID', machine } });
}

export const LICENTRIC = [route('POST /licenses/validate-key', 'validate', validateKey)];
