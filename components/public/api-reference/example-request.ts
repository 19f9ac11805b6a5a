import { alternativesOf, fieldsOf } from './schemas';
import type { Entry, Schema } from './topics';

function placeholder(name: string, schema: Schema): unknown {
  const [{ type, enum: choices, format } = {}] = alternativesOf(schema);
  if (choices) return choices[0];
  if (format === 'date-time') return '2030-01-31T00:00:00Z';
  return type === 'integer' ? 1 : `<${name}>`;
}

/** A curl command with the headers and the fields that the operation cannot do without. */
export function exampleRequest(entry: Entry, origin: string): string {
  const { method, path, security, parameters = [], requestBody } = entry;
  const lines = [
    `curl ${method === 'GET' ? '' : `-X ${method} `}'${origin}${path.replace(/{(\w+)}/g, '<$1>')}'`,
  ];
  for (const scheme of security)
    lines.push(
      `-H "Authorization: ${'token' in scheme ? 'Bearer $LICET_TOKEN' : 'License $LICENSE_KEY'}"`,
    );
  if (parameters.some((parameter) => parameter.in === 'header' && parameter.required))
    lines.push('-H "Idempotency-Key: $(uuidgen)"');

  if (requestBody?.content['application/octet-stream']) lines.push('--data-binary @<file>');

  const schema = requestBody?.content['application/json']?.schema;
  if (schema) {
    // Schemas cannot say "a fingerprint, unless this is a container", so it counts as optional.
    const isRuntime = security.some((scheme) => 'licenseKey' in scheme);
    const needed = fieldsOf(schema).filter(
      ({ name, required }) => required || (isRuntime && name === 'fingerprint'),
    );
    const body = Object.fromEntries(
      needed.map((field) => [field.name, placeholder(field.name, field.schema)]),
    );
    lines.push('-H "Content-Type: application/json"', `-d '${JSON.stringify(body)}'`);
  }
  return lines.join(' \\\n  ');
}
