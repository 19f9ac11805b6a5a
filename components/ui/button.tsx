import clsx from 'clsx';
import type { ComponentProps, ReactNode } from 'react';
import { IfMayOpen } from './access';
import { Link } from './link';

const VARIANTS = {
  primary: 'bg-accent text-surface shadow-xs hover:bg-accent/90',
  secondary: 'border border-line-strong bg-surface shadow-xs hover:bg-subtle',
  danger: 'bg-bad text-surface shadow-xs hover:bg-bad/90',
  caution: 'border border-line-strong bg-surface text-bad shadow-xs hover:bg-bad-soft',
  ghost: 'text-muted hover:bg-subtle hover:text-ink',
};

export interface ButtonLook {
  variant?: keyof typeof VARIANTS;
  small?: boolean;
}

/** The look of a button, for an element that is none, such as a download link. */
export function buttonClass({ variant = 'secondary', small }: ButtonLook = {}): string {
  return clsx(
    'inline-flex shrink-0 cursor-pointer items-center justify-center gap-1.5 rounded-md font-medium',
    'whitespace-nowrap aria-busy:cursor-progress aria-busy:opacity-70',
    small ? 'h-7 px-2 text-xs [&>svg]:size-3.5' : 'h-9 px-3 [&>svg]:size-4',
    VARIANTS[variant],
  );
}

export function Button({
  variant,
  small,
  ...props
}: ButtonLook & Omit<ComponentProps<'button'>, 'className'>): ReactNode {
  return <button type="button" className={buttonClass({ variant, small })} {...props} />;
}

export function ButtonLink({
  variant,
  small,
  ...props
}: ButtonLook & { href: string; children: ReactNode }): ReactNode {
  return (
    <IfMayOpen href={props.href}>
      <Link className={buttonClass({ variant, small })} {...props} />
    </IfMayOpen>
  );
}
