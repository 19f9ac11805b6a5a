import { expect, test } from 'vitest';
import { openApiDocument } from '@/lib/app/openapi/document';
import { operationsSource, typesSource } from './write-sources';

// `npm run management-client` runs this with --update, which writes the files instead.
test.each([
  ['operations.ts', operationsSource],
  ['types.ts', typesSource],
])('%s follows the OpenAPI document (if not: npm run management-client)', async (name, write) => {
  const source = await write(JSON.parse(JSON.stringify(openApiDocument())));
  await expect(source).toMatchFileSnapshot(`../../sdk/src/management/generated/${name}`);
});
