import type { Metadata } from 'next';
import type { ReactNode } from 'react';

export const metadata: Metadata = { title: 'Example app', icons: { icon: 'data:,' } };

export default function Layout({ children }: { children: ReactNode }): ReactNode {
  return (
    <html lang="en" style={{ colorScheme: 'light dark', font: '1rem/1.6 system-ui' }}>
      <body>
        <main style={{ maxWidth: '34rem', margin: '15vh auto', padding: '1rem' }}>{children}</main>
      </body>
    </html>
  );
}
