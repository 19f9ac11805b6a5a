const SECURITY_HEADERS = [
  // For whatever is not a page. middleware.ts gives each page a policy with a nonce in its place.
  { key: 'Content-Security-Policy', value: "default-src 'self'; frame-ancestors 'none'" },
  { key: 'X-Content-Type-Options', value: 'nosniff' },
  // The set-up link holds a token, which no other site may learn.
  { key: 'Referrer-Policy', value: 'same-origin' },
  { key: 'Permissions-Policy', value: 'camera=(), geolocation=(), microphone=()' },
];

/** @type {import('next').NextConfig} */
const config = {
  poweredByHeader: false,
  // Otherwise Next takes the folder of any lock file above this one for the project's root.
  outputFileTracingRoot: import.meta.dirname,
  // Nothing is served through the image optimizer, which would write its cache beside the code.
  images: { unoptimized: true },
  // `npm run typecheck` checks types, so a first start does not wait for it.
  typescript: { ignoreBuildErrors: true },
  // For `forbidden()`, which answers a page that a role may not open.
  experimental: { authInterrupts: true },
  serverExternalPackages: [
    'graphile-worker',
    'ioredis',
    'nodemailer',
    'pg',
    'pino',
    'prom-client',
    'sodium-native',
    'stripe',
    'viem',
  ],
  headers: async () => [{ source: '/:path*', headers: SECURITY_HEADERS }],
};

export default config;
