import { fileStore } from '@licet/sdk/node';

/** In place of the app's database: any table of keys and values will do. */
export const database = fileStore('example-app', { dir: process.env.DATA_DIR });
