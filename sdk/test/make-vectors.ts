// Builds docs/test-vectors.json from node:crypto alone, so that it does not lean on what it tests.
import {
  createCipheriv,
  createHash,
  createPrivateKey,
  createPublicKey,
  hkdfSync,
  sign,
} from 'node:crypto';
import { sampleTerms } from './test-vendor';

const sha256 = (text: string): Buffer => createHash('sha256').update(text).digest();
const seconds = (date: string): number => Date.parse(date) / 1000;

interface VectorKey {
  raw: Buffer;
  kid: string;
  chain?: string[];
  sign(message: string | Buffer): Buffer;
}

/** Its seed is the SHA-256 of its name, so anybody can sign with it. */
function keyNamed(name: string, previous?: VectorKey): VectorKey {
  const pkcs8 = Buffer.concat([Buffer.from('MC4CAQAwBQYDK2VwBCIEIA==', 'base64'), sha256(name)]);
  const key = createPrivateKey({ key: pkcs8, format: 'der', type: 'pkcs8' });
  const { x = '' } = createPublicKey(key).export({ format: 'jwk' });
  const raw = Buffer.from(x, 'base64url');
  const proof = previous?.sign(Buffer.concat([Buffer.from('licet key link v1:'), raw]));
  return {
    raw,
    kid: sha256(`{"crv":"Ed25519","kty":"OKP","x":"${x}"}`).toString('base64url'),
    chain: proof && [...(previous?.chain ?? []), Buffer.concat([raw, proof]).toString('base64url')],
    sign: (message) => sign(null, Buffer.from(message), key),
  };
}

const first = keyNamed('first');
const third = keyNamed('third', keyNamed('second', first));
const impostor = keyNamed('impostor', keyNamed('stranger'));

function fileOf(change: object = {}, key = first, typ = 'licet-license+jwt'): string {
  const claims = {
    v: 1,
    iat: seconds('2030-01-01'),
    license: sampleTerms(),
    config: {},
    ...change,
  };
  const signed = [{ alg: 'EdDSA', typ, kid: key.kid, chain: key.chain }, claims]
    .map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
    .join('.');
  const lines = `${signed}.${key.sign(signed).toString('base64url')}`.replace(
    /.{64}(?!$)/g,
    '$&\n',
  );
  return `-----BEGIN LICET LICENSE-----\n${lines}\n-----END LICET LICENSE-----\n`;
}

const partsOf = (...parts: string[]): string =>
  parts.map((part) => part && sha256(part).toString('hex')).join('|');

const ladder = {
  expires_at: '2030-06-01T00:00:00.000Z',
  grace_period_days: 7,
  degraded_period_days: 7,
};

const FILES = {
  perpetual: fileOf(),
  expiring: fileOf({ exp: seconds('2030-06-15'), license: sampleTerms(ladder) }),
  short_lived: fileOf({ exp: seconds('2030-01-31') }),
  not_started: fileOf({ license: sampleTerms({ starts_at: '2030-03-01T00:00:00.000Z' }) }),
  bound: fileOf({ machine: { fingerprint: partsOf('mac', 'cpu', 'disk', ''), threshold: 2 } }),
  domain_locked: fileOf({ license: sampleTerms({ domains: ['*.example.com'] }) }),
  after_two_rotations: fileOf({}, third),
  foreign_chain: fileOf({}, impostor),
  edited: fileOf({ exp: 0 }, { ...first, sign: () => first.sign('something else') }),
  cut_off: fileOf().slice(0, 300),
  grant: fileOf({}, first, 'licet-grant+jwt'),
  newer_format: fileOf({ v: 2 }),
};

const CASES: [file: keyof typeof FILES, code: string, situation?: object][] = [
  ['perpetual', 'VALID'],
  ['perpetual', 'PRODUCT_MISMATCH', { product: 'other' }],
  ['perpetual', 'VALID', { now: '2029-12-31T23:00:00Z' }],
  ['perpetual', 'CLOCK_ROLLBACK', { now: '2029-12-31T22:59:59Z' }],
  ['expiring', 'EXPIRING_SOON', { now: '2030-05-31T23:59:59Z' }],
  ['expiring', 'GRACE_PERIOD', { now: '2030-06-01T00:00:00Z' }],
  ['expiring', 'DEGRADED', { now: '2030-06-08T00:00:00Z' }],
  ['expiring', 'LICENSE_EXPIRED', { now: '2030-06-15T00:00:00Z' }],
  ['short_lived', 'FILE_EXPIRED'],
  ['not_started', 'LICENSE_INACTIVE'],
  ['bound', 'VALID', { fingerprint: partsOf('new mac', 'cpu', 'disk', '') }],
  ['bound', 'HARDWARE_MISMATCH', { fingerprint: partsOf('new mac', 'cpu', 'new disk', '') }],
  ['bound', 'HARDWARE_MISMATCH'],
  ['domain_locked', 'DOMAIN_NOT_ALLOWED'],
  ['after_two_rotations', 'VALID'],
  ['foreign_chain', 'UNKNOWN_SIGNING_KEY'],
  ['edited', 'INVALID_SIGNATURE'],
  ['cut_off', 'FILE_TRUNCATED'],
  ['grant', 'FILE_MALFORMED'],
  ['newer_format', 'UNSUPPORTED_FORMAT'],
];

const USUAL = { product: 'atlas', fingerprint: 'device-1', now: '2030-02-01T00:00:00Z' };
const NORMALIZED_KEY = 'AT1AS7QK2MX9C4T0';
const KEY_DIGEST = sha256(`licet key digest v1:${NORMALIZED_KEY}`).toString('hex');

function answerOf(change: object, key = first): string {
  const data = {
    valid: true,
    operation: 'validateLicense',
    product_id: 'prod_sample',
    product_code: 'atlas',
    fingerprint: 'device-1',
    nonce: 'nonce-1',
    key_digest: KEY_DIGEST,
    config: { greeting: 'Grüße / <b>' },
    ...change,
  };
  const value = key.sign(JSON.stringify(data)).toString('base64');
  return JSON.stringify({
    data,
    signature: { alg: 'Ed25519', kid: key.kid, value, chain: key.chain },
  });
}

function envelopeOf(file: string): Record<'salt' | 'nonce' | 'ciphertext', string> {
  const [salt, nonce] = [sha256('salt'), sha256('nonce').subarray(0, 12)];
  const key = Buffer.from(hkdfSync('sha256', NORMALIZED_KEY, salt, 'licet offline v1', 32));
  const cipher = createCipheriv('aes-256-gcm', key, nonce);
  const sealed = Buffer.concat([cipher.update(file), cipher.final(), cipher.getAuthTag()]);
  return {
    salt: salt.toString('base64'),
    nonce: nonce.toString('base64'),
    ciphertext: sealed.toString('base64'),
  };
}

export const VECTORS = {
  public_key: first.raw.toString('base64'),
  license_key: { typed: 'atlas-7qk2m x9c4t-O', normalized: NORMALIZED_KEY, digest: KEY_DIGEST },
  files: FILES,
  file_cases: CASES.map(([file, code, situation]) => ({ file, ...USUAL, ...situation, code })),
  request: {
    operation: 'validateLicense',
    product: 'atlas',
    fingerprint: 'device-1',
    nonce: 'nonce-1',
  },
  answers: [
    { about: 'for this request', trusted: true, body: answerOf({}) },
    { about: 'after two rotations', trusted: true, body: answerOf({}, third) },
    { about: 'with a foreign chain', trusted: false, body: answerOf({}, impostor) },
    { about: 'edited', trusted: false, body: answerOf({}).replace('<b>', '<i>') },
    { about: 'replayed', trusted: false, body: answerOf({ nonce: 'nonce-0' }) },
    { about: 'for another device', trusted: false, body: answerOf({ fingerprint: 'device-2' }) },
    { about: 'for another product', trusted: false, body: answerOf({ product_code: 'other' }) },
    { about: 'for another key', trusted: false, body: answerOf({ key_digest: '0'.repeat(64) }) },
    {
      about: 'for another operation',
      trusted: false,
      body: answerOf({ operation: 'deactivateLicense' }),
    },
  ],
  envelope: { ...envelopeOf(FILES.perpetual), holds: 'perpetual' },
};
