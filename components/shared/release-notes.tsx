'use client';

import { compiler } from 'markdown-to-jsx/react';
import type { PropsWithChildren, ReactNode } from 'react';

/** Notes sit inside a page that has headings of its own. */
const Heading = ({ children }: PropsWithChildren): ReactNode => (
  <p className="font-semibold">{children}</p>
);

const OVERRIDES = {
  ...Object.fromEntries([1, 2, 3, 4, 5, 6].map((level) => [`h${level}`, Heading])),
  img: ({ alt }: { alt?: string }): ReactNode => alt,
  a: { props: { className: 'text-accent underline', rel: 'noreferrer' } },
  ul: { props: { className: 'list-disc pl-5' } },
  ol: { props: { className: 'list-decimal pl-5' } },
  pre: { props: { className: 'whitespace-pre-wrap' } },
};

/** Markdown, in which HTML stays text. */
export function ReleaseNotes({ children }: { children: string }): ReactNode {
  const options = {
    disableParsingRawHTML: true,
    forceBlock: true,
    wrapper: null,
    overrides: OVERRIDES,
  };
  return <div className="flex flex-col gap-2 wrap-anywhere">{compiler(children, options)}</div>;
}
