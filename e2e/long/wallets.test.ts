import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts';
import { afterAll, afterEach, expect, test, vi } from 'vitest';
import { verifyLicenseFile } from '@licet/sdk';
import { DAY, startApi, times, unique } from '@/e2e/support/api';
import { startChain } from '@/e2e/support/chain';
import { answering, startFaultyNode, THROTTLED, ZERO, type Fault } from '@/e2e/support/faulty-node';
import { jobsDone, runJob } from '@/e2e/support/jobs';
import { closeDatabase } from '@/lib/platform/database';
import { challengeWallet, claimLicense } from '@/lib/sales/wallets/claim';

const env = { LICET_WEBHOOK_ALLOW_PRIVATE: '1' };
const [chain, { server, api }] = await Promise.all([startChain(), startApi({ env })]);
Object.assign(process.env, env, {
  DATABASE_URL: server.databaseUrl,
  LICET_SECRET: server.secret,
  LICET_URL: server.url,
  LICET_LOG_LEVEL: 'error',
});
const [{ id: vendorId }] = await server.sql('SELECT id FROM vendors');

let fault: Fault;
const node = await startFaultyNode(chain.url, () => fault);
const { port } = node;
const rpc_url = `http://127.0.0.1:${port}/secret-key`;

afterEach(async () => {
  fault = undefined;
  vi.useRealTimers();
  await server.sql('DELETE FROM wallet_grants');
});
afterAll(() => Promise.all([closeDatabase(), server.stop(), chain.stop(), node.close()]));

const newWallet = () => privateKeyToAccount(generatePrivateKey());
type Wallet = ReturnType<typeof newWallet>;
let lastToken = 0n;

/** A policy that a new token grants, and the wallet that holds the token. */
async function grant(fields: (token_id: string) => object = () => ({})) {
  const [holder, tokenId] = [newWallet(), ++lastToken];
  const { policy, product } = await api.issue({ policy: { license_type: 'perpetual' } });
  const path = `/policies/${policy.id}/wallet`;
  const token = {
    standard: 'erc721',
    chain_id: chain.chainId,
    contract: chain.contract,
    ...fields(`${tokenId}`),
  };
  const give = ({ address }: Wallet) => chain.give(address, tokenId);
  await give(holder);
  await api.data(`PUT ${path}`, { ...token, rpc_url });
  await jobsDone(server);

  const claim = { vendorId, policyId: policy.id, address: unique('network') };
  async function proofOf(wallet: Wallet, signer = wallet) {
    const message = await challengeWallet(claim, wallet.address);
    return { message, signature: await signer.signMessage({ message }) };
  }
  const claimBy = async (wallet: Wallet) => claimLicense(claim, await proofOf(wallet));
  return { holder, give, claim, proofOf, claimBy, path, token, product, policy };
}

const check = () => runJob(server, 'check_wallets', 2);
async function validate(id: string) {
  const { license_key } = await api.data(`GET /licenses/${id}/key`);
  return (await api.app(license_key)('validate', { fingerprint: 'laptop' })).outcome;
}

test.each([
  ['any token of a collection', () => ({})],
  ['one ERC-721 token', (token_id: string) => ({ token_id })],
  ['an ERC-1155 token', (token_id: string) => ({ standard: 'erc1155', token_id })],
])('a license follows %s away and back', async (_kind, fields) => {
  const { holder, give, claimBy, path } = await grant(fields);
  const buyer = newWallet();
  await expect(claimBy(buyer)).rejects.toMatchObject({ code: 'WALLET_NOT_ENTITLED' });
  const first = await claimBy(holder);
  await check();
  expect(await validate(first)).toBe('200');

  await give(buyer);
  const second = await claimBy(buyer);
  await check();
  expect([await validate(first), await validate(second)]).toEqual([
    '403 WALLET_NOT_ENTITLED',
    '200',
  ]);
  expect(await api.data(`GET ${path}`)).toMatchObject({
    licenses_claimed: 2,
    licenses_without_token: 1,
  });
  expect(await api.outcome(`GET /licenses/${first}/file`)).toBe('409 CONFLICT');
  expect(await api.outcome(`POST /licenses/${first}/reinstate`)).toBe('409 CONFLICT');

  await give(holder);
  await check();
  expect([await validate(first), await validate(second)]).toEqual([
    '200',
    '403 WALLET_NOT_ENTITLED',
  ]);
  await give(buyer);
  expect(await claimBy(buyer)).toBe(second);
  expect(await validate(second)).toBe('200');
});

test('a challenge works once, for its wallet, its policy and five minutes', async () => {
  const [{ holder, claim, proofOf }, other] = [await grant(), await grant()];
  const proof = await proofOf(holder);
  expect(proof.message).toMatch(new RegExp(`^${server.url} wants[^]*Chain ID: ${chain.chainId}`));
  await expect(claimLicense(claim, await proofOf(holder, newWallet()))).rejects.toThrow(
    "not this wallet's",
  );
  await expect(claimLicense(other.claim, proof)).rejects.toThrow('not issued here');
  const tries = await Promise.allSettled(times(8, () => claimLicense(claim, proof)));
  expect(tries.filter(({ status }) => status === 'fulfilled')).toHaveLength(1);

  const late = await proofOf(holder);
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 300_000 });
  await expect(claimLicense(claim, late)).rejects.toThrow('expired');
  await expect(claimLicense(claim, {} as never)).rejects.toThrow('not a sign-in challenge');
  await expect(challengeWallet(claim, 'me')).rejects.toThrow('not a wallet address');
  await expect(challengeWallet({ ...claim, policyId: '\0' }, holder.address)).rejects.toThrow(
    'no such',
  );
});

test('a smart account claims with the signature of its owner, which only the chain can check', async () => {
  const { give, claim, proofOf, claimBy } = await grant();
  const owner = newWallet();
  const account = { ...owner, address: await chain.smartAccountOf(owner.address) };
  await give(account);
  const forged = await proofOf(account, newWallet());
  await expect(claimLicense(claim, forged)).rejects.toThrow("not this wallet's");
  await expect(claimBy(owner)).rejects.toMatchObject({ code: 'WALLET_NOT_ENTITLED' });
  expect(await validate(await claimBy(account))).toBe('200');
  for (fault of [() => 503, ...THROTTLED]) {
    await expect(claimBy(account)).rejects.toMatchObject({ code: 'UNAVAILABLE' });
  }
});

test('a claim waits for a node that does not have the newest block yet', async () => {
  const { holder, claimBy } = await grant();
  let behind = 2;
  const error = { code: -32000, message: 'header not found' };
  fault = (method) => (method === 'eth_call' && behind-- > 0 ? { error } : undefined);
  expect(await validate(await claimBy(holder))).toBe('200');
  expect(behind).toBeLessThan(0);
});

test("claims at once give each wallet one license, within the tier's cap, and all are checked", async () => {
  const { holder, claimBy, path } = await grant();
  expect(new Set(await Promise.all(times(8, () => claimBy(holder)))).size).toBe(1);

  const wallets = times(26, newWallet);
  fault = answering('eth_call', `0x${'1'.padStart(64, '0')}`);
  await server.sql(
    'UPDATE vendors SET max_active_licenses = (SELECT count(*) + 24 FROM licenses WHERE revoked_at IS NULL)',
  );
  const tries = await Promise.allSettled(wallets.map(claimBy));
  expect(tries.flatMap((it) => (it.status === 'rejected' ? it.reason.message : []))).toEqual(
    times(2, () => 'No new license can be issued just now. Please tell the vendor.'),
  );
  fault = undefined;
  expect(await validate(await claimBy(holder))).toBe('200');
  await server.sql('UPDATE vendors SET max_active_licenses = NULL');
  await check();
  expect(await api.data(`GET ${path}`)).toMatchObject({
    licenses_claimed: 25,
    licenses_without_token: 24,
  });
});

test("staff's suspension and revocation outlast the token's return and a new claim", async () => {
  const { holder, give, claimBy } = await grant();
  const id = await claimBy(holder);
  await give(newWallet());
  await check();
  await api.data(`POST /licenses/${id}/suspend`);
  await give(holder);
  await check();
  expect(await validate(await claimBy(holder))).toBe('403 LICENSE_INACTIVE suspended');
  await api.data(`POST /licenses/${id}/reinstate`);
  expect(await validate(id)).toBe('200');
  await api.data(`POST /licenses/${id}/revoke`);
  await check();
  expect(await validate(await claimBy(holder))).toBe('403 LICENSE_INACTIVE revoked');
});

test('a node that is down or wrong locks nobody out and lets nobody in', async () => {
  const { holder, give, claimBy, path, policy } = await grant();
  const [gone, stranger] = [await claimBy(holder), newWallet()];
  const buyer = newWallet();
  await give(buyer);
  const current = await claimBy(buyer);
  await check();

  const faults: [Fault, string][] = [
    [() => 503, 'status 503'],
    [() => 307, 'status 307'],
    [answering('eth_chainId', '0x1'), `not on chain ${chain.chainId}`],
    [answering('eth_call', '0x'), 'knows no contract'],
    [answering('eth_call', ''), 'makes no sense'],
    [answering('eth_blockNumber', null), 'makes no sense'],
    [answering('eth_blockNumber', '0x1'), 'fallen behind'],
    [
      (method) =>
        method === 'eth_call' ? { error: { code: -32000, message: 'busy' } } : undefined,
      '',
    ],
  ];
  for (const [broken, cause] of faults) {
    fault = broken;
    await runJob(server, 'check_wallets');
    expect((await api.data(`GET ${path}`)).check_error).toContain(cause);
    expect([await claimBy(holder), await claimBy(buyer)]).toEqual([gone, current]);
    await expect(claimBy(stranger)).rejects.toMatchObject({
      code: cause === 'fallen behind' ? 'WALLET_NOT_ENTITLED' : 'UNAVAILABLE',
    });
    expect([await validate(gone), await validate(current)], cause).toEqual([
      '403 WALLET_NOT_ENTITLED',
      '200',
    ]);
  }
  fault = undefined;
  await check();
  expect(await api.data(`GET ${path}`)).not.toHaveProperty('check_error');
  const told = `GET /events?event_type=policy.wallet_check_failed&resource_id=${policy.id}`;
  expect(await api.data(told)).toMatchObject([
    { metadata: { check_error: expect.stringContaining('status 503') } },
  ]);
});

test('one stray no ends nothing, and a new node mends what a lying one did', async () => {
  const { holder, claimBy, path, token } = await grant();
  const id = await claimBy(holder);
  let calls = 0;
  fault = (method) => (method === 'eth_call' && calls++ === 0 ? { result: ZERO } : undefined);
  await runJob(server, 'check_wallets');
  expect([calls, await validate(id)]).toEqual([2, '200']);

  fault = (method) =>
    answering('eth_call', ZERO)(method) ?? answering('eth_blockNumber', '0xffffffff')(method);
  await check();
  expect(await validate(id)).toBe('403 WALLET_NOT_ENTITLED');
  await api.data(`PUT ${path}`, { ...token, rpc_url: chain.url });
  await jobsDone(server);
  expect(await validate(id)).toBe('200');
});

test('a file ends by itself, and without the grant a license is for staff to decide on', async () => {
  const { holder, give, claimBy, path, product } = await grant();
  const id = await claimBy(holder);
  const { text } = await api.send(`GET /licenses/${id}/file`);
  const [{ public_key: publicKey }] = await api.data('GET /signing-keys');
  const worksIn = async (days: number) =>
    (
      await verifyLicenseFile(text, {
        publicKey,
        product: product.code,
        now: new Date(Date.now() + days * DAY),
      })
    ).valid;
  expect([await worksIn(2.9), await worksIn(3.1)]).toEqual([true, false]);

  await give(newWallet());
  await check();
  await api.data(`DELETE ${path}`);
  await expect(claimBy(holder)).rejects.toThrow('no such');
  await api.data(`POST /licenses/${id}/reinstate`);
  await check();
  expect(await validate(id)).toBe('200');
});

test("the node's address is sealed, kept across edits, and under the address guard", async () => {
  const { path, token } = await grant();
  const edited = await api.data(`PUT ${path}`, { ...token, token_id: '0xFF' });
  expect(edited).toMatchObject({ token_id: '255', rpc_host: `127.0.0.1:${port}` });
  expect(await api.faultyFields(`PUT ${path}`, { ...token, standard: 'erc1155' })).toEqual([
    'token_id',
  ]);
  await jobsDone(server);
  const stored = await server.sql(
    'SELECT w::text FROM wallet_grants w UNION ALL SELECT e::text FROM events e',
  );
  expect(JSON.stringify([edited, stored, server.output()])).not.toContain('secret-key');

  const guarded = await startApi();
  const own = `/policies/${(await guarded.api.issue()).policy.id}/wallet`;
  expect(await guarded.api.faultyFields(`PUT ${own}`, token)).toEqual(['rpc_url']);
  const reached = (fault = vi.fn());
  for (const host of ['127.0.0.1', 'localhost']) {
    await guarded.api.data(`PUT ${own}`, { ...token, rpc_url: `http://${host}:${port}/` });
    await jobsDone(guarded.server);
    expect((await guarded.api.data(`GET ${own}`)).check_error).toContain(
      `${host} is not a public address`,
    );
  }
  expect(reached).not.toHaveBeenCalled();
  await guarded.server.stop();
});
