// A small compressor for a grant's JSON, since Next's edge runtime has no CompressionStream. It is an
// arithmetic coder, whose odds for each bit come from what has followed the same last bytes so far.
import type { Bytes } from '../keys';

/** Visitors send what is expanded, so the work that they can cause is bounded. */
export const MAX_EXPANDED_BYTES = 32_768;

/** How many of the last bytes each context looks at, and how much its word counts. */
const ORDERS = [0, 1, 2, 3, 5, 8];
const WEIGHTS = [1, 2, 6, 20, 50, 120];
const TABLE_BITS = 19;
/** JSON never has this byte. */
const END = 0;

/** Codes one bit: given the number that parts a 1 from a 0, it says which the bit is. */
type Choose = (middle: number, position: number, bit: number) => number;

/** Runs the model until a byte is `END`. `shift` is handed each byte of the code once that is settled. */
function code(choose: Choose, shift: (byte: number) => void): number[] | undefined {
  const counts = new Uint8Array(2 << TABLE_BITS);
  const slots = ORDERS.map(() => 0);
  const bytes: number[] = [];
  let [low, high] = [0, 0xffffffff];

  while (bytes.length <= MAX_EXPANDED_BYTES) {
    const contexts = ORDERS.map((order) =>
      bytes
        .slice(Math.max(0, bytes.length - order))
        .reduce((hash, byte) => Math.imul(hash + byte, 0x2f0b4c47), order + 1),
    );
    let byte = 1;
    for (let place = 7; place >= 0; place--) {
      let [ones, all] = [0.2, 0.4];
      contexts.forEach((context, index) => {
        const slot = (Math.imul(context + byte, 0x9e3779b1) >>> (32 - TABLE_BITS)) * 2;
        const [zero = 0, one = 0] = [counts[slot], counts[slot + 1]];
        const weight = (WEIGHTS[index] ?? 0) * (zero && one ? 1 : 4);
        slots[index] = slot;
        ones += weight * one;
        all += weight * (zero + one);
      });
      const middle = low + Math.floor(((high - low) * ones) / all);
      const bit = choose(middle, bytes.length, place);
      if (bit) high = middle;
      else low = middle + 1;
      for (const slot of slots) {
        const [seen = 0, other = 0] = [counts[slot + bit], counts[slot + 1 - bit]];
        counts[slot + bit] = Math.min(seen + 1, 60);
        if (other > 6) counts[slot + 1 - bit] = other - (other >> 2);
      }
      for (; (low ^ high) >>> 24 === 0; [low, high] = [(low << 8) >>> 0, ((high << 8) | 255) >>> 0])
        shift(low >>> 24);
      byte = byte * 2 + bit;
    }
    if ((byte & 255) === END) {
      shift((low >>> 24) + 1);
      return bytes;
    }
    bytes.push(byte & 255);
  }
  return undefined;
}

/** Gives nothing for a text that is too long. */
export function compress(json: Bytes): Bytes | undefined {
  const out: number[] = [];
  const choose: Choose = (_, position, place) => ((json[position] ?? END) >> place) & 1;
  return code(choose, (byte) => out.push(byte)) && Uint8Array.from(out);
}

export function expand(compressed: Bytes): Bytes | undefined {
  let [value, next] = [0, 0];
  const shift = (): void => void (value = ((value << 8) | (compressed[next++] ?? 0)) >>> 0);
  while (next < 4) shift();
  const bytes = code((middle) => Number(value <= middle), shift);
  return bytes && Uint8Array.from(bytes);
}
