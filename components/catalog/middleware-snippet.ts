interface Integration {
  baseUrl: string;
  productCode: string;
  publicKeys: string[];
}

/** A string literal in single quotes, whatever the text holds. */
function quote(text: string): string {
  return `'${JSON.stringify(text).slice(1, -1).replaceAll("'", "\\'")}'`;
}

/** A whole `middleware.ts`. It pins every key, since trust only runs from a key to its successors. */
export function middlewareSnippet({ baseUrl, productCode, publicKeys }: Integration): string {
  return `import { withLicense } from '@licet/sdk/next';

export default withLicense({
  baseUrl: ${quote(baseUrl)},
  product: ${quote(productCode)},
  publicKey: [${publicKeys.map(quote).join(', ')}],
  licenseKey: process.env.LICENSE_KEY,
});
`;
}
