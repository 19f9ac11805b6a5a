import { createPublicKey, randomUUID, verify } from 'node:crypto';
import { responseCheckOf, type ResponseCheck } from './openapi-check';
import { startServer, type RunningServer, type ServerOptions } from './server';

export const DAY = 86_400_000;
export const inDays = (days: number) => new Date(Date.now() + days * DAY).toISOString();
export const unique = (stem: string) => `${stem}-${randomUUID().slice(0, 8)}`;
export const times = <T>(count: number, make: (index: number) => T) =>
  Array.from({ length: count }, (_, index) => make(index));

export interface Answer {
  status: number;
  headers: Headers;
  text: string;
  /** `200`, or `403 LICENSE_INACTIVE suspended`. */
  outcome: string;
  data?: any;
  error?: any;
  signature?: any;
  page_info?: any;
  meta?: any;
}

type HeaderMap = Record<string, string | undefined>;

/** How many answers had each outcome. */
export function tally(answers: Answer[]) {
  const counts: Record<string, number> = {};
  for (const { outcome } of answers) counts[outcome] = (counts[outcome] ?? 0) + 1;
  return counts;
}

/** A client that checks every response against the OpenAPI document, and every signature. */
export class Api {
  constructor(
    readonly url: string,
    readonly token: string,
    private readonly check: ResponseCheck,
  ) {}

  static async of({ url, adminToken }: Pick<RunningServer, 'url' | 'adminToken'>) {
    return new Api(url, adminToken, await responseCheckOf(url));
  }

  as(token: string) {
    return new Api(this.url, token, this.check);
  }

  /** `route` is like `POST /products`, or `GET ~/health` from the root. Text and bytes go as they are. */
  async send(route: string, body?: unknown, headers: HeaderMap = {}): Promise<Answer> {
    const [method, path] = route.split(' ') as [string, string];
    const url = new URL(path.startsWith('~') ? path.slice(1) : `/api/v1${path}`, this.url);
    const all = {
      authorization: `Bearer ${this.token}`,
      'idempotency-key': randomUUID(),
      ...headers,
    };
    const response = await fetch(url, {
      method,
      headers: Object.entries(all).filter(([, value]) => value !== undefined) as [string, string][],
      body:
        typeof body === 'string' || body instanceof Buffer
          ? (body as string)
          : JSON.stringify(body),
    });
    const text = await response.text();
    this.check(method, url.pathname, response, text);
    const json =
      response.headers.get('content-type') === 'application/json' ? JSON.parse(text) : {};
    const outcome = [response.status, json.error?.code, json.error?.reason]
      .filter(Boolean)
      .join(' ');
    return { status: response.status, headers: response.headers, text, outcome, ...json };
  }

  async outcome(...request: Parameters<Api['send']>) {
    return (await this.send(...request)).outcome;
  }

  /** The fields that a request is refused for. */
  async faultyFields(...request: Parameters<Api['send']>) {
    return Object.keys((await this.send(...request)).error?.fields ?? {});
  }

  /** The data of a request that has to succeed. */
  async data(...request: Parameters<Api['send']>) {
    const answer = await this.send(...request);
    if (answer.status >= 300) throw new Error(`${request[0]} failed: ${answer.text}`);
    return answer.data;
  }

  /** Every item of a list, page by page. */
  async all(path: string) {
    const items: any[] = [];
    for (let cursor = ''; cursor !== null;) {
      const page = await this.send(`GET ${path}${path.includes('?') ? '&' : '?'}cursor=${cursor}`);
      items.push(...page.data);
      cursor = page.page_info.next_cursor;
    }
    return items;
  }

  /** A product with these features, a policy that grants them, and one license. */
  async issue({ policy = {}, license = {}, features = [] }: IssueOptions = {}) {
    const product = await this.data('POST /products', { name: 'Atlas', code: unique('atlas') });
    const made: Record<string, any> = {};
    for (const feature of features) {
      const fields = typeof feature === 'string' ? { name: feature } : feature;
      made[fields.name] = await this.data(`POST /products/${product.id}/features`, fields);
    }
    const plan = await this.data(`POST /products/${product.id}/policies`, {
      name: 'Pro',
      license_type: 'subscription',
      feature_ids: Object.values(made).map(({ id }) => id),
      ...policy,
    });
    return { product, policy: plan, features: made, ...(await this.issueUnder(plan, license)) };
  }

  async issueUnder(policy: { id: string; product_id: string }, fields: object = {}) {
    const body = { product_id: policy.product_id, policy_id: policy.id, ...fields };
    const { license, license_key: key } = await this.data('POST /licenses', body);
    return { license, key: key as string, path: `/licenses/${license.id}`, app: this.app(key) };
  }

  /** Runtime calls with one key: `app('activate', { fingerprint })`. */
  app(key: string) {
    return async (action: string, body: unknown = {}, headers: HeaderMap = {}) => {
      const authorization = `License ${key}`;
      const answer = await this.send(`POST /license/${action}`, body, {
        authorization,
        ...headers,
      });
      if (answer.signature) await this.verify(answer);
      else if (![401, 429, 503].includes(answer.status) && !answer.data?.ciphertext)
        throw new Error(`Unsigned: ${answer.text}`);
      return answer;
    };
  }

  private readonly keys = new Map<string, string>();

  /** Both ways that clients check: over the bytes as sent, and parsed and serialised again. */
  private async verify({ text, data, error, signature }: Answer) {
    if (!this.keys.has(signature.kid))
      for (const key of await this.all('/signing-keys')) this.keys.set(key.kid, key.public_key);
    const x = Buffer.from(this.keys.get(signature.kid)!, 'base64').toString('base64url');
    const key = createPublicKey({ key: { kty: 'OKP', crv: 'Ed25519', x }, format: 'jwk' });
    const json = JSON.stringify(data ?? error);
    if (
      !text.includes(json) ||
      !verify(null, Buffer.from(json), key, Buffer.from(signature.value, 'base64'))
    )
      throw new Error(`Bad signature: ${text}`);
  }
}

export interface IssueOptions {
  policy?: object;
  license?: object;
  features?: (string | { name: string; advanced?: boolean })[];
}

/** For `await` at the top of a test file: a server and its client. Stop it in `afterAll`. */
export async function startApi(options?: ServerOptions) {
  const server = await startServer(options);
  return { server, api: await Api.of(server) };
}

export const ids = (items: { id: string }[]) => items.map(({ id }) => id);
