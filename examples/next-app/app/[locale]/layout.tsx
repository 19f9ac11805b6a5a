import type { Metadata } from 'next';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { wordsFor, type PageProps } from '../../lib/locales';

export const metadata: Metadata = { title: 'Example app', icons: { icon: 'data:,' } };

export default async function Layout(
  props: PageProps & { children: ReactNode },
): Promise<ReactNode> {
  const { locale } = await props.params;
  const words = wordsFor(locale);
  const places = { '': words.projects, '/reports': words.reports, '/license': words.license };
  return (
    <html lang={locale} style={{ colorScheme: 'light dark', font: '1rem/1.6 system-ui' }}>
      <body
        style={{ maxWidth: '40rem', margin: '2rem auto', padding: '0 1rem', background: 'Canvas' }}
      >
        <nav style={{ display: 'flex', gap: '1.5rem', marginBottom: '2rem' }}>
          {Object.entries(places).map(([path, name]) => (
            <Link
              key={path}
              href={`/${locale}${path}`}
              prefetch={false}
              style={{ color: 'inherit' }}
            >
              {name}
            </Link>
          ))}
        </nav>
        <main>{props.children}</main>
      </body>
    </html>
  );
}
