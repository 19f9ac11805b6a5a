import Image from 'next/image';
import type { ReactNode } from 'react';

/** A logo stands on white in both themes, since most are drawn for it. */
export function BrandMark({ name, logo }: { name: string; logo?: string }): ReactNode {
  return (
    <span className="flex min-w-0 items-center gap-2 text-base font-semibold">
      {logo && (
        <Image
          src={logo}
          alt=""
          width={32}
          height={32}
          loading="eager"
          className="h-8 w-auto max-w-28 min-w-8 shrink-0 rounded-md bg-[#fff] object-contain p-0.5"
        />
      )}
      <span className="truncate">{name}</span>
    </span>
  );
}
