import { storedInstanceId, type LicenseOptions, type LicenseStore } from '@licet/sdk/next';

export const ENTERED = 'license';

/** The middleware and the server share these options, and each has its own way to the store. */
export function licenseOptions(store: LicenseStore): LicenseOptions {
  // The environment counts until an admin has used the license page.
  async function entered(): Promise<{ licenseKey?: string; licenseFile?: string }> {
    const saved = await store.get(ENTERED);
    const { LICENSE_KEY: licenseKey, LICENSE_FILE: licenseFile } = process.env;
    return saved ? JSON.parse(saved) : { licenseKey, licenseFile };
  }

  return {
    // A real app writes these three here, so that a customer cannot swap them. The example reads
    // them from the environment to work with any server.
    baseUrl: process.env.LICENSE_SERVER,
    publicKey: process.env.LICENSE_PUBLIC_KEY,
    product: process.env.LICENSE_PRODUCT,

    licenseKey: async () => (await entered()).licenseKey,
    licenseFile: async () => (await entered()).licenseFile,
    instanceId: storedInstanceId(store),
    store,
    freeTier: { features: ['projects'], limits: { max_projects: 2 } },
    gracePeriod: 'policy',
    revalidateInterval: Number(process.env.LICENSE_INTERVAL || 300),
  };
}
