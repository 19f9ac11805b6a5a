'use client';

import clsx from 'clsx';
import { useRouter } from 'next/navigation';
import { useState, type DragEvent, type ReactNode } from 'react';
import { useHolds, useVendorId } from '@/components/ui/access';
import { FileInput } from '@/components/ui/form/file-input';
import { VENDOR_HEADER } from '@/components/ui/form/shown-vendor';
import { Notice } from '@/components/ui/notice';
import { signatureBeside } from './signature-beside';

/** Gives the fault, if there is one. Not `fetch`, which reports no progress. */
function send(
  url: string,
  vendorId: string,
  file: File,
  onProgress: (sent: number) => void,
): Promise<string | undefined> {
  return new Promise((resolve) => {
    const request = new XMLHttpRequest();
    request.open('POST', url);
    request.responseType = 'json';
    request.setRequestHeader(VENDOR_HEADER, vendorId);
    request.setRequestHeader('Content-Type', 'application/octet-stream');
    request.upload.onprogress = ({ loaded }) => onProgress(loaded);
    request.onloadend = () =>
      resolve(
        request.status === 201
          ? undefined
          : (request.response?.error ?? 'The upload did not get through. Send it again.'),
      );
    request.send(file);
  });
}

export function FileDrop({ versionId, hint }: { versionId: string; hint: string }): ReactNode {
  const router = useRouter();
  const vendorId = useVendorId() ?? '';
  const [isOver, setOver] = useState(false);
  const [sending, setSending] = useState<{ file: File; sent: number }>();
  const [faults, setFaults] = useState<string[]>([]);
  if (!useHolds('release:write')) return null;

  async function upload(files: File[]): Promise<void> {
    if (sending) return setFaults(['Wait for this upload to end, and add those files again.']);
    setFaults([]);
    for (const file of files) {
      setSending({ file, sent: 0 });
      const query = new URLSearchParams({ name: file.name });
      const signature = await signatureBeside(file, files);
      if (signature) query.set('signature', signature);
      const url = `/api/dashboard/versions/${versionId}/files?${query}`;
      const fault = await send(url, vendorId, file, (sent) => setSending({ file, sent }));
      if (fault) setFaults((earlier) => [...earlier, `${file.name}: ${fault}`]);
      router.refresh();
    }
    setSending(undefined);
  }

  function hover(event: DragEvent): void {
    event.preventDefault();
    setOver(event.type === 'dragover');
  }

  return (
    <div
      className={clsx('flex flex-col gap-3 border-t p-4', isOver && 'bg-accent-soft')}
      onDragOver={hover}
      onDragLeave={hover}
      onDrop={(event) => {
        hover(event);
        void upload([...event.dataTransfer.files]);
      }}
    >
      <label className="flex flex-col gap-1.5 font-medium">
        Drop files here, or choose them
        <FileInput
          multiple
          onChange={({ target }) => {
            void upload([...(target.files ?? [])]);
            target.value = '';
          }}
        />
      </label>
      <p className="text-muted">{hint}</p>
      {sending && (
        <label className="flex flex-col gap-1.5 text-muted wrap-anywhere">
          Sending {sending.file.name}…
          <progress
            max={sending.file.size}
            value={sending.sent}
            className="h-4 w-full accent-accent"
          />
        </label>
      )}
      {faults.map((fault) => (
        <Notice key={fault} tone="bad" role="alert">
          {fault}
        </Notice>
      ))}
    </div>
  );
}
