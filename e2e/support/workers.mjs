import { availableParallelism } from 'node:os';

/** How many test files run at once. A test mostly waits for its server, so no core is kept back. */
export const WORKERS = Math.min(availableParallelism(), 6);
