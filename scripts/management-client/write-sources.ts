import { compile, type JSONSchema } from 'json-schema-to-typescript';
import { format, resolveConfig } from 'prettier';
import { describeOperations, type Described, type Document } from './read-document';

const BANNER = `// Made from the OpenAPI document by \`npm run management-client\`. Do not edit.
/* eslint max-lines: off */
`;

async function formatted(source: string): Promise<string> {
  const style = await resolveConfig(import.meta.filename);
  return format(`${BANNER}\n${source}`, { ...style, parser: 'typescript' });
}

function objectOf(properties: Record<string, JSONSchema>): JSONSchema {
  return { type: 'object', properties, required: Object.keys(properties) };
}

function schemaOf({ input, result: { item, output }, mayBeEmpty }: Described): JSONSchema {
  const isEmpty = Object.keys(input.properties ?? {}).length === 0;
  return objectOf({
    input: isEmpty ? { tsType: 'Record<string, never>' } : input,
    ...(item && { item }),
    ...(output && { output: mayBeEmpty ? { anyOf: [output, { tsType: 'undefined' }] } : output }),
  });
}

/** The table that the client is built from at run time. */
export function operationsSource(document: Document): Promise<string> {
  const entries = describeOperations(document).map(
    ({ id, summary, operation }) => `/** ${summary}. */\n${id}: ${JSON.stringify(operation)},`,
  );
  return formatted(`import type { Operation } from '../operation';

    export const operations = {\n${entries.join('\n')}\n} as const satisfies Record<string, Operation>;`);
}

/** Each operation's input and result, and the resources that they name. */
export async function typesSource(document: Document): Promise<string> {
  const schemas = describeOperations(document).map((one) => [one.id, schemaOf(one)]);
  const root = { ...objectOf(Object.fromEntries(schemas)), $defs: document.components.schemas };
  // The compiler names a type after its key in `$defs`, and knows nothing of OpenAPI's components.
  const schema = JSON.parse(JSON.stringify(root).replaceAll('#/components/schemas/', '#/$defs/'));
  const options = {
    additionalProperties: false,
    bannerComment: '',
    format: false,
    ignoreMinAndMaxItems: true,
  };
  return formatted(await compile(schema, 'Operations', options));
}
