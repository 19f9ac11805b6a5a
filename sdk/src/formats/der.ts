// The little of DER that Web Crypto leaves to its callers.
import { fromBase64, type Bytes } from '../keys';

const [INTEGER, BIT_STRING, SEQUENCE] = [0x02, 0x03, 0x30];
const P256_BYTES = 32;
const RSA_ALGORITHM = 'MA0GCSqGSIb3DQEBAQUA';

function element(tag: number, content: number[]): number[] {
  const { length } = content;
  return [tag, ...(length < 0x80 ? [length] : [0x82, length >> 8, length & 0xff]), ...content];
}

function integer(bytes: Bytes): number[] {
  const digits = [...bytes.subarray(bytes.findIndex(Boolean))];
  return element(INTEGER, (digits[0] ?? 0) < 0x80 ? digits : [0, ...digits]);
}

/** An ECDSA P-256 signature, from r‖s to DER. */
export function signatureToDer(raw: Bytes): Bytes {
  const halves = [raw.subarray(0, P256_BYTES), raw.subarray(P256_BYTES)];
  return Uint8Array.from(element(SEQUENCE, halves.flatMap(integer)));
}

/** The reverse. Bytes that are not exactly such a signature give none. */
export function signatureFromDer(der: Bytes): Bytes {
  const endOfR = 4 + (der[3] ?? 0);
  const raw = new Uint8Array(2 * P256_BYTES);
  [der.subarray(4, endOfR), der.subarray(endOfR + 2)].forEach((number, half) => {
    const digits = number.subarray(-P256_BYTES);
    raw.set(digits, (half + 1) * P256_BYTES - digits.length);
  });
  return signatureToDer(raw).join() === der.join() ? raw : new Uint8Array();
}

/** An RSA public key, from PKCS #1 to SPKI. */
export function rsaKeyToSpki(pkcs1: Bytes): Bytes {
  const key = element(BIT_STRING, [0, ...pkcs1]);
  return Uint8Array.from(element(SEQUENCE, [...fromBase64(RSA_ALGORITHM), ...key]));
}
