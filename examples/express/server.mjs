import { LicenseClient } from '@licet/sdk';
import { fileStore, licenseGuard, machineFingerprint } from '@licet/sdk/node';
import express from 'express';

// A real app has all but the key in its code. Read from the environment, a user could swap them.
const license = new LicenseClient({
  baseUrl: process.env.LICENSE_SERVER,
  publicKey: process.env.LICENSE_PUBLIC_KEY,
  product: process.env.LICENSE_PRODUCT,
  licenseKey: process.env.LICENSE_KEY,
  fingerprint: machineFingerprint,
  store: fileStore('atlas-server'),
});
license.on('statusChange', ({ verdict }) => console.log(`License: ${verdict.message}`));
license.on('offline', ({ message }) => console.log(message));
await license.start({ revalidateInterval: Number(process.env.LICENSE_INTERVAL ?? Infinity) });

const app = express();
app.get('/health', (_request, response) => response.json({ status: 'ok' }));

app.use(licenseGuard(license));
app.get('/', (_request, response) => response.json({ plan: response.locals.license.license.plan }));
app.get('/export', licenseGuard(license, { feature: 'export' }), (_request, response) =>
  response.type('csv').send('city,visits\nLisbon,42\n'),
);

const server = app.listen(Number(process.env.PORT ?? 4000), '127.0.0.1', (error) => {
  if (error) throw error;
  console.log(`Listening at http://127.0.0.1:${server.address().port}`);
});
