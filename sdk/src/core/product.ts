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
