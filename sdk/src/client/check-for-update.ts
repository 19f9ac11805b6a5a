import type { LicenseClientOptions } from './options';
import type { ReleaseChannel, UpdateCheck } from '../core/update-format';
import { LicenseError, madeForAnother, verdictOnFailure } from '../engine';
import { NO_SERVER, readOptions } from '../session/options';
import { connectionOf } from '../session/server-api';
import { readSource } from '../session/source';
import { requestUpdate } from '../transport/send-request';

export interface UpdateOptions extends LicenseClientOptions {
  /** The app's own. */
  version: string;
  /** Such as `process.platform`. Without it, a file for any platform may be offered. */
  platform?: string;
  /** Such as `process.arch`. */
  architecture?: string;
  /** Narrows the policy's channel. */
  channel?: ReleaseChannel;
}

/**
 * Asks for the newest release that this license may have. It takes no seat. Throws a `LicenseError`
 * if the server refuses, or cannot be reached or believed.
 *
 * @example
 * const { update } = await checkForUpdate({ ...options, version: '2.0.0', platform: process.platform });
 */
export async function checkForUpdate(options: UpdateOptions): Promise<UpdateCheck> {
  const { platform, architecture, channel, ...common } = options;
  const settings = readOptions(common);
  if (!settings.baseUrl) throw new TypeError(NO_SERVER);
  if (!settings.version) throw new TypeError("checkForUpdate needs the app's version.");
  const licenseKey = (await readSource('licenseKey', settings.licenseKey)) ?? '';
  const asked = { app_version: settings.version.trim(), platform, architecture, channel };
  const outcome = await requestUpdate(connectionOf(settings, { licenseKey }), asked);
  if (outcome.kind !== 'granted') throw new LicenseError(verdictOnFailure(outcome));
  const { app_version, update, renewal } = outcome.data;
  // Someone in between could have named an older version, to be offered a downgrade.
  if (app_version !== asked.app_version)
    throw new LicenseError(verdictOnFailure(madeForAnother('version')));
  return { update, renewal };
}
