import NextAuth from 'next-auth';
import Credentials from 'next-auth/providers/credentials';
import { matches } from './secrets';

export const { auth, signIn } = NextAuth({
  trustHost: true,
  providers: [
    Credentials({
      authorize: ({ password }) =>
        matches(password, process.env.ADMIN_PASSWORD) ? { id: 'admin', name: 'admin' } : null,
    }),
  ],
});

export const isAdmin = async (): Promise<boolean> => (await auth())?.user?.name === 'admin';
