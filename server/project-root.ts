import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/** This file and its bundle in `dist` both lie one folder below the root. */
export const PROJECT_ROOT: string = resolve(fileURLToPath(import.meta.url), '../..');
