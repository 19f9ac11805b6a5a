import type { KeyboardEvent } from 'react';
import { decodeText, MAX_FILE_MEBIBYTES } from '../file/decode-text';

export async function readChosenFile(file: File): Promise<string> {
  if (file.size > MAX_FILE_MEBIBYTES * 2 ** 20) {
    throw new Error(`This is not a license file: it is larger than ${MAX_FILE_MEBIBYTES} MiB.`);
  }
  const text = decodeText(await file.arrayBuffer());
  if (!text) throw new Error('This file is empty.');
  return text;
}

/** The field is a text area so that a whole file can be pasted, but it submits like a line. */
export function submitOnEnter(event: KeyboardEvent<HTMLTextAreaElement>): void {
  if (event.key !== 'Enter' || event.shiftKey || event.nativeEvent.isComposing) return;
  event.preventDefault();
  event.currentTarget.form?.requestSubmit();
}
