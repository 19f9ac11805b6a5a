import { createCipheriv, createHmac, hash, randomBytes } from 'node:crypto';
import { slugOf } from '@/lib/api/slug';
import { licensedContent, type PlainContent } from '@/lib/delivery/content/licensed-content';
import type { RequestContext } from '@/lib/runtime/request-context';
import { compatKey } from '@/lib/compat/compat-keys';

function encrypt(bytes: Uint8Array, secret: string): string {
  const iv = randomBytes(16);
  const cipher = createCipheriv('aes-256-cbc', hash('sha256', secret, 'buffer'), iv);
  const parts = [iv, Buffer.concat([cipher.update(bytes), cipher.final()])];
  return Buffer.from(parts.map((part) => part.toString('base64')).join('::')).toString('base64');
}

function injectableOf({ id, name, path, mode, bytes }: PlainContent, secret: string): object {
  const content = encrypt(bytes, secret);
  // Clients may name a file by it, so it must be the same every time.
  const slug = slugOf(/[a-z\d]/i.test(name) ? name : id);
  const signature = createHmac('sha256', secret).update(content).digest('hex');
  return {
    name,
    slug,
    path,
    target_path: path,
    mode,
    content,
    encrypted_content: content,
    signature,
  };
}

/** The protected content of a license that has passed the checks, under the product's content secret. */
export async function injectablesFor(context: RequestContext): Promise<object[]> {
  const { privateKey: secret } = await compatKey(context.snapshot.license, 'devpayr');
  return licensedContent(context, (item) => injectableOf(item, secret));
}
