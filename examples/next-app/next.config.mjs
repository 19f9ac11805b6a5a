import { join } from 'node:path';

/** @type {import('next').NextConfig} */
const config = {
  // The SDK and Next are installed at the root of the repository. An app of your own needs no config.
  outputFileTracingRoot: join(import.meta.dirname, '../..'),
};

export default config;
