import { Command, InvalidArgumentError, Option } from 'commander';
import { startServer } from '../serve';
import { stopRequest } from '../stop-request';
import { withTeardown } from '../teardown';
import { startWorkers } from '../workers/primary';

const MOST_WORKERS = 64;

function readWorkerCount(text: string): number {
  if (/^[1-9]\d*$/.test(text) && Number(text) <= MOST_WORKERS) return Number(text);
  throw new InvalidArgumentError(`Use a number from 1 to ${MOST_WORKERS}.`);
}

async function start({ dev, workers = 1 }: { dev?: boolean; workers?: number }): Promise<void> {
  const stopRequested = stopRequest();
  await withTeardown(async (teardown) => {
    const { address, setupLink } = await (workers > 1
      ? startWorkers(teardown, workers)
      : startServer(teardown, { dev }));
    const invitation =
      setupLink && `Create the first account with this one-time link:\n${setupLink}\n`;
    console.log(['', `Licet is ready at ${address}`, invitation].join('\n'));
    await stopRequested;
    console.log('Stopping');
  });
}

export const startProgram = new Command('start')
  .description('start the server, with its database unless DATABASE_URL is set')
  .option('--dev', 'serve the sources, and reload them as they change')
  .addOption(
    new Option('--workers <count>', 'processes that serve, such as one for each core')
      .argParser(readWorkerCount)
      .conflicts('dev'),
  )
  .action(start);
