import { run } from './run';

const { stdout, stderr, exit } = await run(process.argv.slice(2));
process.stdout.write(stdout);
process.stderr.write(stderr);
process.exitCode = exit;
