import { randomUUID } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { decodeText } from '../../file/decode-text';
import { dataFolder } from '../folders';
import { createPrivateFile, replacePrivateFile, unlessMissing } from '../private-file';
import { inContainer } from './container';
import type { Probe } from './probe';
import { readerFor } from './readers';

export interface MachineOptions {
  /** Where this installation's random id is kept. In a container, name a folder on a volume. */
  dataDir?: string;
}

async function installId(folder: string): Promise<string> {
  const path = join(folder, 'install-id');
  const stored = await unlessMissing(readFile(path));
  if (decodeText(stored)) return decodeText(stored);
  await (stored === undefined ? createPrivateFile : replacePrivateFile)(path, randomUUID());
  return decodeText(await readFile(path));
}

export async function osMachineId(probe: Probe): Promise<string> {
  return (await inContainer(probe)) ? '' : ((await readerFor(probe).machineId(probe)) ?? '');
}

/**
 * The OS machine id, which stays behind when data is copied, with a stored random id, which differs
 * between machines made from one image. A container's machine id comes with its image or its host,
 * so there the stored id stands alone.
 */
export async function machineSecret(probe: Probe, { dataDir }: MachineOptions): Promise<string> {
  const machineId = await osMachineId(probe);
  const folder = dataDir ?? dataFolder();
  try {
    return `${machineId}:${await installId(folder)}`;
  } catch (cause) {
    if (machineId) return machineId;
    // An id that is forgotten at exit would take another seat at every start.
    const message = `This machine has no id, and none can be kept in ${folder}. Set dataDir to a writable folder that outlives a restart.`;
    throw new Error(message, { cause });
  }
}
