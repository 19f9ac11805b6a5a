// The least that a signed validation can do: one prepared indexed query, and one signature.
import { generateKeyPairSync, sign } from 'node:crypto';
import { createServer } from 'node:http';
import pg from 'pg';
import { keyOf } from './sample';

const { privateKey, publicKey } = generateKeyPairSync('ed25519');
const public_key = Buffer.from(publicKey.export({ format: 'jwk' }).x ?? '', 'base64url').toString(
  'base64',
);
const pool = new pg.Pool({ connectionString: process.env.DATABASE_URL });

await pool.query('DROP TABLE IF EXISTS baseline');
await pool.query('CREATE TABLE baseline (key text PRIMARY KEY, id int, expires_at timestamptz)');
await pool.query(
  `INSERT INTO baseline SELECT key, id, now() + interval '1 year' FROM unnest($1::text[]) WITH ORDINALITY AS keys(key, id)`,
  [Array.from({ length: Number(process.argv[2]) }, (_, number) => keyOf(number))],
);
await pool.query('VACUUM ANALYZE baseline');

async function validate(key: string | undefined, body: string): Promise<string> {
  const { nonce } = JSON.parse(body);
  const text = 'SELECT id, expires_at FROM baseline WHERE key = $1';
  const { rows } = await pool.query({ name: 'license', text, values: [key] });
  const data = JSON.stringify({ ...rows[0], valid: rows[0]?.expires_at > new Date(), nonce });
  const signature = sign(null, Buffer.from(data), privateKey).toString('base64');
  return `{"data":${data},"signature":{"value":"${signature}"}}`;
}

createServer((request, response) => {
  if (request.method === 'GET') return response.end(JSON.stringify({ data: [{ public_key }] }));
  let body = '';
  request.on('data', (chunk: Buffer) => (body += chunk));
  request.on('end', async () => {
    const answer = await validate(request.headers.authorization?.slice('License '.length), body);
    response.setHeader('Content-Type', 'application/json').end(answer);
  });
}).listen(Number(process.env.PORT), '127.0.0.1');
