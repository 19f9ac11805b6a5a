import { z } from 'zod';
import {
  createDocument,
  type ZodOpenApiOperationObject,
  type ZodOpenApiPathsObject,
} from 'zod-openapi';
import type { Endpoint } from '@/lib/api/endpoint';
import { API_BASE, JSON_TYPE } from '@/lib/api/http';
import { LIMITS } from '@/lib/api/limits';
import { systemOperation } from '@/lib/api/system-operation';
import * as operations from '@/lib/app/operations';
import manifest from '@/package.json';
import { responsesOf } from './responses';

export type OpenApiDocument = ReturnType<typeof createDocument>;

const SECURITY = { management: [{ token: [] }], runtime: [{ licenseKey: [] }], system: [] };

const hasFields = (schema?: z.ZodObject): schema is z.ZodObject =>
  Object.keys(schema?.shape ?? {}).length > 0;

/** The resource that a path is about: `/licenses/{id}/devices` is under Devices. */
function tagOf({ kind, path }: Endpoint): string {
  const [first = '', , third = ''] = path.slice(API_BASE.length + 1).split('/');
  const nested =
    /^(policies|versions|features|orders|subscriptions|custom-fields|devices|usage|content)$/;
  const name = kind === 'management' ? (nested.test(third) ? third : first) : kind;
  return name.replace('-', ' ').replace(/^api|^./, (start) => start.toUpperCase());
}

function requestBodyOf({ body, upload }: Endpoint): ZodOpenApiOperationObject['requestBody'] {
  if (upload) {
    const schema = { type: 'string', format: 'binary' } as const;
    return { required: true, content: { 'application/octet-stream': { schema } } };
  }
  if (!hasFields(body)) return undefined;
  return {
    required: !body.safeParse({}).success,
    content: { 'application/json': { schema: body } },
  };
}

function describe(endpoint: Endpoint): ZodOpenApiOperationObject {
  const { id, kind, summary, scope, path, query, idempotency } = endpoint;
  const params = [...path.matchAll(/{(\w+)}/g)].map(([, name]) => [name, z.string()]);
  const key = z.string().max(LIMITS.textLength);
  return {
    operationId: id,
    summary,
    tags: [tagOf(endpoint)],
    security: SECURITY[kind],
    'x-required-scopes': scope ? [scope] : [],
    requestParams: {
      path: z.object(Object.fromEntries(params)),
      ...(query && { query }),
      ...(idempotency && {
        header: z.object({ 'Idempotency-Key': idempotency === 'required' ? key : key.optional() }),
      }),
    },
    requestBody: requestBodyOf(endpoint),
    responses: responsesOf(endpoint),
  };
}

let built: OpenApiDocument | undefined;

const getOpenApiDocument = systemOperation({
  id: 'getOpenApiDocument',
  route: 'GET /openapi.json',
  summary: 'This document',
  contentType: 'application/json',
  handle: async () => ({
    status: 200,
    headers: JSON_TYPE,
    body: JSON.stringify(openApiDocument()),
  }),
});

/** Everything that the API serves. */
export const ENDPOINTS: Endpoint[] = [...Object.values(operations), getOpenApiDocument];

export function openApiDocument(): OpenApiDocument {
  if (built) return built;
  const paths: ZodOpenApiPathsObject = {};
  for (const endpoint of ENDPOINTS.toSorted((a, b) => (a.path < b.path ? -1 : +(a.path > b.path))))
    paths[endpoint.path] = {
      ...paths[endpoint.path],
      [endpoint.method.toLowerCase()]: describe(endpoint),
    };
  return (built = createDocument(
    {
      openapi: '3.1.0',
      info: {
        title: 'Licet',
        version: manifest.version,
        description: 'Fields may be added to any answer: ignore those that you do not know.',
      },
      components: {
        securitySchemes: {
          token: { type: 'http', scheme: 'bearer', description: 'An API token.' },
          licenseKey: {
            type: 'apiKey',
            in: 'header',
            name: 'Authorization',
            description: '`License <key>`',
          },
        },
      },
      paths,
    },
    {
      // A client generated from this document must go on working when a field is added.
      override({ jsonSchema, io }) {
        if (io === 'output' && jsonSchema.additionalProperties === false)
          delete jsonSchema.additionalProperties;
      },
    },
  ));
}
