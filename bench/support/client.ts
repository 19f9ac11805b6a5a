import { randomBytes } from 'node:crypto';
import { ADMIN_TOKEN, type Server } from './stage';

/** A POST if there is a body. Gives the answer's `data`, and throws if it is a refusal. */
export async function send<Data>(
  { url }: Server,
  path: string,
  body?: string | object,
  authorization = `Bearer ${ADMIN_TOKEN}`,
): Promise<Data> {
  const text = typeof body === 'object' ? JSON.stringify(body) : body;
  const request = { method: body ? 'POST' : 'GET', headers: { authorization }, body: text };
  const response = await fetch(`${url}/api/v1${path}`, request);
  if (!response.ok) throw new Error(`${path}: ${response.status} ${await response.text()}`);
  return (await response.json()).data;
}

/** A CSV file to import. Each license has a customer of its own, which is the most work. */
export function makeFile(count: number): string {
  const rows = Array.from({ length: count }, (_, index) => {
    const key = `OLD-${randomBytes(10).toString('hex')}`;
    return `${key},Imported ${index} Ltd,it@old-${index}.example,2031-04-19,${1 + (index % 25)},active`;
  });
  const header = 'license_key,customer_name,customer_email,expires_at,max_activations,status';
  return [header, ...rows].join('\n');
}
