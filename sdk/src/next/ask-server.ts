import type { SignedEntitlement } from '../core/signed-formats';
import { sendRuntimeRequest, type Outcome } from '../transport';
import type { Settings } from './options';

/** Validates this instance, and activates it if the server wants that first and `mayActivate` is set. */
export async function askServer(
  settings: Settings,
  mayActivate: boolean,
): Promise<Outcome<SignedEntitlement>> {
  const { baseUrl = '', instanceId, domain, version } = settings;
  const connection = { ...settings, baseUrl };
  const body = { fingerprint: instanceId, domain, app_version: version, grant: true };

  const outcome = await sendRuntimeRequest(connection, { operation: 'validateLicense', body });
  return mayActivate && outcome.kind === 'refused' && outcome.code === 'DEVICE_NOT_ACTIVATED'
    ? sendRuntimeRequest(connection, { operation: 'activateLicense', body })
    : outcome;
}
