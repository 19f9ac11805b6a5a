import { reasonOf } from './system-error';

/** Runs a command and ends the process. A failure prints its reason, and its trace on request. */
export async function runCommand(command: () => Promise<unknown>): Promise<never> {
  try {
    await command();
    process.exit();
  } catch (error) {
    console.error(process.env.LICET_LOG_LEVEL === 'debug' ? error : reasonOf(error));
    process.exit(1);
  }
}
