'use client';

import { useState, type ChangeEvent, type ReactNode } from 'react';
import { TextArea } from '@/components/form/fields';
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
        <input
          type="file"
          onChange={read}
          className="max-w-full font-normal text-muted file:mr-3 file:rounded-md file:border file:border-line file:bg-surface file:px-2.5 file:py-1 file:text-ink"
        />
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
