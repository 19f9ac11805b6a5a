export const COMPAT_APIS = ['licentric', 'tablepro', 'licenseseat', 'devpayr'] as const;

export type CompatApi = (typeof COMPAT_APIS)[number];

/** What a client takes as its base address, after the server's own. */
export const COMPAT_BASES = {
  licentric: '/compat/licentric/api/v1',
  tablepro: '/compat/tablepro/v1',
  licenseseat: '/compat/licenseseat/api/v1',
  devpayr: '/compat/devpayr/api/v1',
} as const satisfies Record<CompatApi, string>;

/** Their clients name no product and check no signature, so any product's key would open the app. */
export const PRODUCT_BLIND: readonly CompatApi[] = ['licentric', 'devpayr'];

/** The same address, for one product's keys only. */
export function confinedTo(product: string, path: string): string {
  return path.replace('/compat/', `/compat/${product}/`);
}
