import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Activation } from '../../core';
import { decodeText } from '../../file/decode-text';
import { FileError } from '../../file/file-error';
import { generateKeyPair } from '../../formats/keys';
import { createSigner, type Signer } from '../../signing/create-signer';
import { dataFolder } from '../folders';
import { createPrivateFile, unlessMissing } from '../private-file';
import type { MachineOptions } from './secret';

const pathOf = ({ dataDir = dataFolder() }: MachineOptions): string =>
  join(dataDir, 'machine-key.pem');

async function storedKey(path: string): Promise<Signer | undefined> {
  const pem = await unlessMissing(readFile(path));
  if (pem === undefined) return undefined;
  return createSigner(decodeText(pem)).catch((cause: unknown) => {
    const message = `This machine's key in ${path} is damaged. Restore it, or delete it and make a new request.`;
    throw new Error(message, { cause });
  });
}

/** The key pair that this machine signs with. It is made on first use. */
export async function machineKey(options: MachineOptions): Promise<Signer> {
  const stored = await storedKey(pathOf(options));
  if (stored) return stored;
  await createPrivateFile(pathOf(options), (await generateKeyPair()).privateKey);
  return machineKey(options);
}

/** Throws a `FileError` unless this machine holds the key that asked for a file. */
export async function keyOf(activation: Activation, options: MachineOptions): Promise<Signer> {
  const stored = await storedKey(pathOf(options));
  if (stored?.publicKey === activation.key) return stored;
  throw new FileError({
    code: 'HARDWARE_MISMATCH',
    message: `The key that requested this file is not in ${pathOf(options)}. Use the machine, user and data folder that made the request. If the key is lost, send a new request to the vendor.`,
  });
}
