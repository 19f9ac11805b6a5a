import { defineConfig } from 'prisma/config';

// These commands never run Prisma's native schema engine, but download it unless it seems present.
const needsNoEngine = ['generate', 'validate', 'format'].some((name) =>
  process.argv.includes(name),
);
if (needsNoEngine) process.env.PRISMA_SCHEMA_ENGINE_BINARY = process.execPath;

export default defineConfig({ schema: 'prisma/schema.prisma' });
