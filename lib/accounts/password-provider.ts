import { CredentialsSignin, type User } from 'next-auth';
import Credentials from 'next-auth/providers/credentials';
import * as input from '@/lib/api/input';
import { clientAddress } from '@/lib/platform/address';
import { database } from '@/lib/platform/database';
import { recognizeBrowser, rememberBrowser } from './known-browser';
import { verifyPassword } from './password';
import { throttled } from './throttle';

export class TooManyAttempts extends CredentialsSignin {
  override code = 'throttled';
}

async function findUser(email: string, password: string): Promise<User | undefined> {
  const isAddress = input.email.safeParse(email).success;
  const user = isAddress ? await database().user.findUnique({ where: { email } }) : null;
  const matches = await verifyPassword(password, user?.password_hash);
  return user && matches ? { id: user.id, sessionVersion: user.session_version } : undefined;
}

/** Email and password. A wrong password and an unknown address get the same answer, equally late. */
export const passwordProvider = Credentials({
  credentials: { email: {}, password: {} },
  async authorize(given, request) {
    const email = String(given.email).trim().toLowerCase();
    const attempt = {
      email,
      address: clientAddress(request.headers),
      knownBrowser: await recognizeBrowser(email),
    };
    const user = await throttled(attempt, () => findUser(email, String(given.password)));
    if (user === 'throttled') throw new TooManyAttempts();
    if (!user) return null;
    await rememberBrowser(email);
    return user;
  },
});
