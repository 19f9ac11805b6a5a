import { expect, test } from 'vitest';
import * as operations from '@/lib/app/operations';
import { ENDPOINTS, openApiDocument } from './document';

test('every operation is exported under its operationId', () => {
  for (const [name, { id }] of Object.entries(operations)) expect(id).toBe(name);
});

test('the document has every endpoint, with its scope', () => {
  const { paths } = openApiDocument() as any;
  for (const { id, method, path, scope } of ENDPOINTS)
    expect(paths[path][method.toLowerCase()]).toMatchObject({
      operationId: id,
      'x-required-scopes': scope ? [scope] : [],
    });
});
