import { LICET, type RunningServer } from './server';
import { type Environment, launch } from './program';

type Target = RunningServer | { env: Environment };

/** Runs `licet` to its end, with these settings or on this server's database. */
export async function licetCommand(target: Target, ...args: string[]) {
  const env =
    'env' in target
      ? target.env
      : { DATABASE_URL: target.databaseUrl, LICET_SECRET: target.secret };
  const program = launch([...LICET, ...args], { env });
  return { code: await program.exited, output: program.output().trim() };
}

export const licetAdmin = (target: Target, ...args: string[]) =>
  licetCommand(target, 'admin', ...args);
