import { hash } from 'node:crypto';

const BLOCK = 64;
const DIGEST = 32;

/**
 * HMAC-SHA-256 in base64url, under a key of at most 64 bytes. `createHmac` gives the same, but sets
 * itself up anew for each text, which takes three times as long as these two hashes.
 */
export function hmacUnder(key: Buffer): (text: string) => string {
  function padded(pad: number, room: number): Buffer {
    const bytes = Buffer.alloc(BLOCK + room, pad);
    key.forEach((byte, at) => (bytes[at] = byte ^ pad));
    return bytes;
  }
  const [inner, outer] = [padded(0x36, 0), padded(0x5c, DIGEST)];
  return (text) => {
    const message = Buffer.allocUnsafe(BLOCK + Buffer.byteLength(text));
    message.set(inner);
    message.write(text, BLOCK);
    outer.write(hash('sha256', message, 'binary'), BLOCK, 'binary');
    return hash('sha256', outer, 'base64url');
  };
}
