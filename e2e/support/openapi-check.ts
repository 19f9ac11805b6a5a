import Ajv from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';

/** The document leaves objects open for later fields. Here a field it does not list is a fault. */
function closed(node: any): any {
  if (Array.isArray(node)) return node.map(closed);
  if (typeof node !== 'object' || node === null) return node;
  const copy = Object.fromEntries(Object.entries(node).map(([key, inner]) => [key, closed(inner)]));
  return node.type === 'object' && node.properties
    ? { additionalProperties: false, ...copy }
    : copy;
}

export type ResponseCheck = (
  method: string,
  path: string,
  response: Response,
  text: string,
) => void;

/** Gives a check that throws unless a response is one that the server's own document declares. */
export async function responseCheckOf(url: string): Promise<ResponseCheck> {
  const document = await (await fetch(`${url}/openapi.json`)).json();
  const ajv = addFormats(
    new Ajv({ strict: false, inlineRefs: false, code: { optimize: false } }),
  ).addSchema(closed(document), 'api');
  const templates = Object.keys(document.paths).map((template) => ({
    template,
    pattern: RegExp(`^${template.replace(/{\w+}/g, '[^/]+')}$`),
  }));

  function conform(where: string, pointer: string[], text: string) {
    const escaped = pointer.map((part) => encodeURIComponent(part.replaceAll('/', '~1')));
    const validate = ajv.getSchema(`api#/${escaped.join('/')}`)!;
    if (!validate(JSON.parse(text)))
      throw new Error(`${where} breaks the document: ${JSON.stringify(validate.errors)}\n${text}`);
  }

  return (method, path, { status, headers }, text) => {
    const where = `${method} ${path} ${status}`;
    const template = templates.find(({ pattern }) => pattern.test(path))?.template ?? '';
    const operation = document.paths[template]?.[method.toLowerCase()];
    if (!operation && (status === 404 || status === 405))
      return conform(where, ['components', 'schemas', 'Error'], text);

    const declared = operation?.responses[status];
    if (!declared) throw new Error(`${where} is not in the document.\n${text}`);
    const type = headers.get('content-type')?.split(';')[0] ?? '';
    if (!declared.content && text === '') return;
    if (!declared.content?.[type]) throw new Error(`${where} is not declared as "${type}".`);
    const response = ['paths', template, method.toLowerCase(), 'responses', `${status}`];
    if (type === 'application/json') conform(where, [...response, 'content', type, 'schema'], text);
  };
}
