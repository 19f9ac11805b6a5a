import { resolveDevice } from '../session/default-device';
import { NO_SERVER, readOptions, type LicenseOptions } from '../session/options';
import { bindingOf, connectionOf } from '../session/server-api';
import { readSource } from '../session/source';
import { storeOf } from '../store/default-store';
import type { Connection } from '../transport';

export interface Connected {
  connection: Connection;
  binding: { fingerprint: string };
}

/** For one request outside a client, in the name of the device that a client would be. */
export async function connect(options: LicenseOptions): Promise<Connected> {
  const settings = readOptions(options);
  if (!settings.baseUrl) throw new TypeError(NO_SERVER);
  const licenseKey = (await readSource('licenseKey', settings.licenseKey)) ?? '';
  const identity = {
    licenseKey,
    device: await resolveDevice(settings, storeOf(settings), licenseKey),
  };
  return { connection: connectionOf(settings, identity), binding: bindingOf(settings, identity) };
}
