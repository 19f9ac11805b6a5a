import type { LicenseOptions } from '@licet/sdk/next';

// A real app writes its public key and product here, so that a customer cannot swap them. The
// example reads them from the environment to work with any server.
export const license: LicenseOptions = {
  baseUrl: process.env.LICENSE_SERVER,
  licenseKey: process.env.LICENSE_KEY,
  licenseFile: process.env.LICENSE_FILE,
  publicKey: process.env.LICENSE_PUBLIC_KEY,
  product: process.env.LICENSE_PRODUCT,
  revalidateInterval: Number(process.env.LICENSE_INTERVAL || 300),
};
