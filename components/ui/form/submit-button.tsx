import type { PropsWithChildren, ReactNode } from 'react';
import { Button, type ButtonLook } from '@/components/ui/button';
import { useHydrated } from '@/components/ui/use-hydrated';

type Props = PropsWithChildren<ButtonLook & { busy: boolean }>;

/** Off until the page's script has loaded. While busy it stays on, so that it keeps the focus. */
export function SubmitButton({ busy, variant = 'primary', ...button }: Props): ReactNode {
  const disabled = !useHydrated();
  return (
    <Button
      type="submit"
      {...{ variant, disabled }}
      aria-busy={busy}
      aria-disabled={busy}
      {...button}
    />
  );
}
