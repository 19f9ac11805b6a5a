import type { ReactNode } from 'react';
import type { Brand } from '@/lib/vendor/branding/brand';
import { accentsOf, type Accents } from '@/lib/vendor/branding/palette';

const rule = ({ accent, soft }: Accents): string =>
  `:root{--color-accent:${accent};--color-accent-soft:${soft}}`;

/** Gives the whole page the vendor's colour, dialogs included. */
export function BrandStyle({ brand: { color } }: { brand: Brand }): ReactNode {
  if (!color) return null;
  const [light, dark] = [rule(accentsOf(color, 'light')), rule(accentsOf(color, 'dark'))];
  return <style>{`${light}@media (prefers-color-scheme:dark){${dark}}`}</style>;
}
