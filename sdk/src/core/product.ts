import type { Refusal } from './codes';
import type { LicenseTerms } from './terms';

/** `asked` is the code or the id of the product that the app says it is. */
export function checkProduct(
  { product }: Pick<LicenseTerms, 'product'>,
  asked: string | undefined,
): Refusal | undefined {
  if (asked === undefined || asked === product.code || asked === product.id) return undefined;
  return { code: 'PRODUCT_MISMATCH', message: 'This license is for another product.' };
}

/** Without a product to hold it against, any license of the vendor's would do. */
export function requireProduct(product: string | undefined): asserts product is string {
  if (!product) throw new TypeError("product is missing: give the product's code or id.");
}
