import { slugOf } from '@/lib/api/slug';

interface Integration {
  baseUrl: string;
  productCode: string;
  publicKeys: string[];
}

/** A string literal in single quotes, whatever the text holds. */
function quote(text: string): string {
  return `'${JSON.stringify(text).slice(1, -1).replaceAll("'", "\\'")}'`;
}

/** Pins every key, since trust only runs from a key to its successors. */
function optionLines({ baseUrl, productCode, publicKeys }: Integration): string {
  return `  baseUrl: ${quote(baseUrl)},
  product: ${quote(productCode)},
  publicKey: [${publicKeys.map(quote).join(', ')}],
  licenseKey: process.env.LICENSE_KEY,`;
}

/** The app keeps the file, so that its builds need not reach the portal. */
export function installSnippet({ baseUrl }: Pick<Integration, 'baseUrl'>): string {
  return `curl -fO ${baseUrl}/sdk/licet-sdk.tgz
npm install ./licet-sdk.tgz
`;
}

export function middlewareSnippet(integration: Integration): string {
  return `import { withLicense } from '@licet/sdk/next';

export default withLicense({
${optionLines(integration)}
});
`;
}

export function nodeSnippet(integration: Integration): string {
  return `import { LicenseClient } from '@licet/sdk';
import { fileStore, machineFingerprint } from '@licet/sdk/node';

const license = new LicenseClient({
${optionLines(integration)}
  fingerprint: machineFingerprint,
  store: fileStore(${quote(slugOf(integration.productCode))}),
});

const { valid, message } = await license.validate();
if (!valid) throw new Error(message);
`;
}
