import { Command, InvalidArgumentError } from 'commander';
import { rescueAccount } from '@/lib/vendor/accounts/reset-password';
import { systemContext } from '@/lib/api/context';
import { LIMITS } from '@/lib/api/limits';
import { listCaps } from '@/lib/api/caps';
import { setTier } from '@/lib/vendor/vendors/set-tier';
import { flushBackgroundWork } from '@/lib/platform/background';
import { closeDatabase, database } from '@/lib/platform/database';
import type { Vendor } from '@/lib/platform/generated/client';
import { readSettings } from '@/lib/platform/settings';
import { joinStorage } from '../storage';
import { withTeardown } from '../teardown';

const NONE = 'none';

type TierFlags = Partial<{ name: string } & Record<'products' | 'licenses', number | typeof NONE>>;

function withDatabase(work: () => Promise<void>): Promise<void> {
  return withTeardown(async (teardown) => {
    Object.assign(process.env, await joinStorage(readSettings(process.env), teardown));
    teardown.add(closeDatabase);
    teardown.add(flushBackgroundWork);
    await work();
  });
}

function readCap(text: string): number | typeof NONE {
  if (text === NONE) return text;
  if (/^\d+$/.test(text) && Number(text) <= LIMITS.count) return Number(text);
  throw new InvalidArgumentError(`Use a whole number up to ${LIMITS.count}, or "${NONE}".`);
}

const orNull = <T>(flag: T | typeof NONE): T | null => (flag === NONE ? null : flag);

async function printVendor({ id, slug, name, plan }: Vendor): Promise<void> {
  const caps = (await listCaps(systemContext(id))).filter(({ vendorId }) => vendorId);
  const use = caps.map(({ used, limit, noun }) => `${used} of ${limit} ${noun}`).join(', ');
  console.log([slug, name, plan ?? 'no plan', use || 'no caps'].join('\t'));
}

export const adminProgram = new Command('admin').description(
  "the operator's tasks, whether or not the server is running",
);

adminProgram
  .command('reset-password')
  .description('give an account a new password, and end its sign-ins')
  .argument('<email>')
  .option('--remove-two-factor', 'for someone who has lost their app and their recovery codes')
  .action((email: string, flags: { removeTwoFactor?: boolean }) =>
    withDatabase(async () => {
      const password = await rescueAccount(email, flags.removeTwoFactor);
      console.log(`The new password of ${email} is:\n${password}`);
    }),
  );

adminProgram
  .command('vendors')
  .description('list the vendors, with their tiers')
  .action(() =>
    withDatabase(async () => {
      for (const vendor of await database().vendor.findMany({ orderBy: { slug: 'asc' } }))
        await printVendor(vendor);
    }),
  );

adminProgram
  .command('plan')
  .description(`set a vendor's tier; "${NONE}" removes a name or a cap`)
  .argument('<vendor>', 'the first column of "licet admin vendors"')
  .option('--name <name>', 'what the dashboard calls the tier')
  .option('--products <count>', 'the most products', readCap)
  .option('--licenses <count>', 'the most active licenses', readCap)
  .action((slug: string, { name, products, licenses }: TierFlags) => {
    if ((name ?? products ?? licenses) === undefined)
      throw new Error('Give --name, --products or --licenses.');
    const plan = {
      plan: orNull(name),
      max_products: orNull(products),
      max_active_licenses: orNull(licenses),
    };
    return withDatabase(async () => printVendor(await setTier(slug, plan)));
  });
