'use client';

import { useState, type ChangeEvent, type ReactNode } from 'react';
import { TextArea } from '@/components/ui/form/fields';
import { FileInput } from '@/components/ui/form/file-input';
import { Notice } from '@/components/ui/notice';
import { decodeUnicode } from '@/sdk/src/file/decode-unicode';

/** Leaves room within the 1 MiB that a form may send. */
const MAX_KIBIBYTES = 512;

/** A small text file, chosen or pasted. Either way it is sent as the text field `file`. */
export function FileTextField(): ReactNode {
  const [text, setText] = useState('');
  const [fault, setFault] = useState<string>();

  async function read({ target }: ChangeEvent<HTMLInputElement>): Promise<void> {
    const chosen = target.files?.[0];
    if (!chosen) return;
    const fits = chosen.size <= MAX_KIBIBYTES * 1024;
    setFault(
      fits
        ? undefined
        : `${chosen.name} is larger than ${MAX_KIBIBYTES} KiB, so it is not one of these files.`,
    );
    setText(fits ? decodeUnicode(await chosen.arrayBuffer()) : '');
  }

  return (
    <>
      <label className="flex flex-col gap-1.5 font-medium">
        Choose a file
        <FileInput onChange={read} />
      </label>
      {fault && (
        <Notice tone="bad" role="alert">
          {fault}
        </Notice>
      )}
      <TextArea
        name="file"
        label="Or paste its text"
        value={text}
        onChange={({ target }) => setText(target.value)}
      />
    </>
  );
}
