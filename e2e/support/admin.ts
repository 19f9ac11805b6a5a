import { LICET, type Portal } from './portal';
import { type Environment, launch } from './program';

/** Runs `licet admin` to its end, with these settings or on this portal's database. */
export async function licetAdmin(target: Portal | { env: Environment }, ...args: string[]) {
  const env =
    'env' in target
      ? target.env
      : { DATABASE_URL: target.databaseUrl, LICET_SECRET: target.secret };
  const program = launch([...LICET, 'admin', ...args], { env });
  return { code: await program.exited, output: program.output().trim() };
}
