'use client';

import { X } from 'lucide-react';
import { Dialog as Primitive } from 'radix-ui';
import type { ReactNode } from 'react';
import { Button, type ButtonLook } from './button';
import { useHydrated } from './use-hydrated';

export interface DialogProps extends ButtonLook {
  /** The text of the button that opens it. */
  label: string;
  title?: string;
  description?: ReactNode;
  children?: ReactNode;
}

type Props = DialogProps & { open?: boolean; onOpenChange?: (open: boolean) => void };

export function Dialog(props: Props): ReactNode {
  const { label, title = label, description, variant, small, children, ...state } = props;
  const hydrated = useHydrated();
  return (
    <Primitive.Root {...state}>
      <Primitive.Trigger asChild>
        <Button variant={variant} small={small} disabled={!hydrated}>
          {label}
        </Button>
      </Primitive.Trigger>
      <Primitive.Portal>
        <Primitive.Overlay className="fixed inset-0 z-40 overflow-y-auto bg-scrim p-3 sm:py-[10vh]">
          <Primitive.Content
            {...(!description && { 'aria-describedby': undefined })}
            // A stray click must not throw away what was typed, or a token that is shown once.
            onInteractOutside={(event) => event.preventDefault()}
            className="relative mx-auto flex max-w-lg flex-col gap-4 rounded-xl border bg-surface p-5 shadow-xl outline-none"
          >
            <div className="pr-8 wrap-anywhere">
              <Primitive.Title className="text-base font-semibold">{title}</Primitive.Title>
              {description && (
                <Primitive.Description className="mt-1 text-muted">
                  {description}
                </Primitive.Description>
              )}
            </div>
            {children}
            <div className="absolute top-4 right-4">
              <Primitive.Close asChild>
                <Button small variant="ghost" aria-label="Close">
                  <X />
                </Button>
              </Primitive.Close>
            </div>
          </Primitive.Content>
        </Primitive.Overlay>
      </Primitive.Portal>
    </Primitive.Root>
  );
}
