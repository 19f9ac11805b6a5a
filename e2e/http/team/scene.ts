import { afterAll, vi } from 'vitest';
import { startApi, unique } from '@/e2e/support/api';
import type { Environment } from '@/e2e/support/program';
import { hashPassword } from '@/lib/vendor/accounts/password';
import { createUser } from '@/lib/vendor/accounts/users';
import { transaction } from '@/lib/api/transaction';
import { systemContext } from '@/lib/api/context';
import { flushBackgroundWork } from '@/lib/platform/background';
import { closeDatabase, database } from '@/lib/platform/database';
import { addMember, memberContext } from '@/lib/vendor/team/members';
import type { Role } from '@/lib/vendor/team/roles';
import { createVendor } from '@/lib/vendor/vendors/create-vendor';

export const PASSWORD = 'correct horse battery';
const password_hash = await hashPassword(PASSWORD);

export const newAddress = () => `${unique('person')}@example.com`;
export const tokenIn = (text = '') => new URL(/http\S+/.exec(text)![0]).searchParams.get('token')!;
export const reread = ({ id }: { id: string }) =>
  database().user.findUniqueOrThrow({ where: { id } });

export async function successes(attempts: Promise<unknown>[]) {
  return (await Promise.allSettled(attempts)).filter(({ status }) => status === 'fulfilled').length;
}

/** A server whose database this process uses too, as the dashboard's actions do. */
export async function teamScene(env: Environment = {}) {
  const { server, api } = await startApi();
  const shared = { DATABASE_URL: server.databaseUrl, LICET_SECRET: server.secret, ...env };
  for (const [name, value] of Object.entries(shared)) vi.stubEnv(name, value);
  afterAll(async () => {
    await flushBackgroundWork();
    await Promise.all([closeDatabase(), server.stop()]);
  });
  return { server, api };
}

/** A new vendor, with its owner and a way to add more people. */
export async function newTeam() {
  const vendor_id = await createVendor({ name: unique('Acme') }, async (ctx) => ctx.vendorId);
  async function hire(role: Role) {
    const user = await createUser(database(), { name: role, email: newAddress(), password_hash });
    await transaction(systemContext(vendor_id), (ctx) => addMember(ctx, user, role));
    return { ...user, ctx: memberContext(user, { vendor_id, role }) };
  }
  const events = async (event_type: string) =>
    database().event.findMany({ where: { vendor_id, event_type } });
  return { owner: await hire('owner'), hire, events };
}
