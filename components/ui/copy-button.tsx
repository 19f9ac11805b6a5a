'use client';

import { Copy } from 'lucide-react';
import type { MouseEvent, ReactNode } from 'react';
import { Button } from './button';
import { toast } from './toast';

/** Browsers offer no clipboard API on plain http, where the older command still works. */
function copyBySelection(text: string, button: HTMLElement): boolean {
  const area = Object.assign(document.createElement('textarea'), { value: text });
  area.className = 'sr-only';
  // Beside the button, because an open dialog lets nothing outside it take the focus.
  button.after(area);
  area.select();
  const copied = document.execCommand('copy');
  button.focus();
  area.remove();
  return copied;
}

export function CopyButton({ text, label }: { text: string; label: string }): ReactNode {
  async function copy({ currentTarget: button }: MouseEvent<HTMLElement>): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      toast('Copied');
    } catch {
      toast(copyBySelection(text, button) ? 'Copied' : 'Select the text to copy it');
    }
  }

  return (
    <Button small variant="ghost" aria-label={`Copy ${label}`} onClick={copy}>
      <Copy /> Copy
    </Button>
  );
}
