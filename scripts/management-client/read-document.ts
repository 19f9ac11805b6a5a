import type { JSONSchema } from 'json-schema-to-typescript';
import type { Operation } from '@/sdk/src/management/operation';

type Content = Record<string, { schema: JSONSchema }>;

interface Parameter {
  name: string;
  in: 'path' | 'query' | 'header';
  required?: boolean;
  description?: string;
  schema: JSONSchema;
}

interface OperationObject {
  operationId: string;
  summary: string;
  'x-required-scopes': string[];
  parameters?: Parameter[];
  requestBody?: { content: Content };
  responses: Record<string, { content?: Content }>;
}

/** The parts of an OpenAPI document that the client is made from. */
export interface Document {
  paths: Record<string, Record<string, OperationObject>>;
  components: { schemas: Record<string, JSONSchema> };
}

export interface Described {
  id: string;
  summary: string;
  operation: Operation;
  input: JSONSchema;
  /** `item` for a list, `output` for anything else that answers with a body. */
  result: { item?: JSONSchema; output?: JSONSchema };
  mayBeEmpty: boolean;
}

const JSON_TYPE = 'application/json';

const FILE_BODY: JSONSchema = {
  properties: { file: { tsType: 'Blob | Uint8Array | string' } },
  required: ['file'],
};

const takesFile = ({ requestBody }: OperationObject): boolean =>
  requestBody?.content['application/octet-stream'] !== undefined;

function bodyOf(declared: OperationObject): JSONSchema {
  if (takesFile(declared)) return FILE_BODY;
  const { operationId, requestBody } = declared;
  const body = requestBody ? requestBody.content[JSON_TYPE]?.schema : {};
  if (!body || body.$ref) throw new Error(`${operationId} needs a JSON body with inline fields.`);
  return body;
}

/** Those of the path and the query. A field that the body takes as well is sent there. */
function parametersOf(declared: OperationObject): Parameter[] {
  const { properties = {} } = bodyOf(declared);
  return (declared.parameters ?? []).filter(
    (parameter) =>
      parameter.in === 'path' || (parameter.in === 'query' && !(parameter.name in properties)),
  );
}

/** Path parameters, query and body, as one object. */
function inputOf(declared: OperationObject): JSONSchema {
  const body = bodyOf(declared);
  const properties = { ...body.properties };
  const required = Array.isArray(body.required) ? [...body.required] : [];
  for (const { name, description, schema, required: isRequired } of parametersOf(declared)) {
    if (name in properties)
      throw new Error(`${declared.operationId} has two inputs named ${name}.`);
    properties[name] = { ...schema, description: description ?? schema.description };
    if (isRequired) required.push(name);
  }
  return { type: 'object', properties, required };
}

function resultOf({ responses }: OperationObject): Described['result'] & Pick<Operation, 'result'> {
  const content = (responses['200'] ?? responses['201'])?.content;
  if (!content) return {};
  const { data, page_info } = content[JSON_TYPE]?.schema.properties ?? {};
  if (!data) return { result: 'text', output: { type: 'string' } };
  return page_info ? { result: 'page', item: data.items as JSONSchema } : { output: data };
}

function describe(path: string, method: string, declared: OperationObject): Described {
  const { parameters = [], requestBody } = declared;
  const { result, ...schemas } = resultOf(declared);
  const query = parametersOf(declared)
    .filter((parameter) => parameter.in === 'query')
    .map(({ name }) => name);
  const key = parameters.find(({ name }) => name.toLowerCase() === 'idempotency-key');
  return {
    id: declared.operationId,
    summary: declared.summary,
    operation: {
      method: method.toUpperCase() as Operation['method'],
      path: path.replace(/^\/api\/v1/, ''),
      scopes: declared['x-required-scopes'],
      ...(requestBody && { hasBody: true }),
      ...(takesFile(declared) && { takesFile: true }),
      ...(requestBody && query.length > 0 && { query }),
      ...(key?.required && { needsIdempotencyKey: true }),
      result,
    },
    input: inputOf(declared),
    result: schemas,
    mayBeEmpty: '204' in declared.responses,
  };
}

/** The management operations, which are those that need a scope. */
export function describeOperations({ paths }: Document): Described[] {
  return Object.entries(paths)
    .flatMap(([path, methods]) =>
      Object.entries(methods)
        .filter(([, declared]) => declared['x-required-scopes'].length > 0)
        .map(([method, declared]) => describe(path, method, declared)),
    )
    .sort((a, b) => (a.id < b.id ? -1 : 1));
}
