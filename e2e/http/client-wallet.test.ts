import { trustWhileUnreachable } from '@licet/sdk';
import {
  jsonRpcProvider,
  signInWithWallet,
  walletChallenges,
  walletValidator,
} from '@licet/sdk/wallet';
import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts';
import { afterAll, describe, expect, test } from 'vitest';
import { startChain } from '../support/chain';
import { drop, hang, pass, reply, startFaultProxy } from '../support/fault-proxy';

const chain = await startChain();
afterAll(() => chain.stop());

const { chainId, contract } = chain;
const newAccount = () => privateKeyToAccount(generatePrivateKey());

function validatorFor(token, rpc = {}) {
  return walletValidator({
    provider: jsonRpcProvider({ url: chain.url, chainId, ...rpc }),
    token: { contract, ...token },
    holder: (address) => address,
    features: ['members'],
  });
}

describe('the wallet validator', () => {
  test.each([
    [{ standard: 'erc721', tokenId: 1n }, 1n],
    [{ standard: 'erc721' }, 2n],
    [{ standard: 'erc1155', tokenId: 3n }, 3n],
  ])('follows the token as it is minted and moved: %o', async (token, tokenId) => {
    const [first, second] = [newAccount().address, newAccount().address];
    const check = validatorFor(token);
    expect((await check(first)).code).toBe('WALLET_NOT_ENTITLED');

    await chain.give(first, tokenId);
    expect(await check(first.toLowerCase())).toMatchObject({ valid: true, features: ['members'] });
    expect((await check(second)).code).toBe('WALLET_NOT_ENTITLED');

    await chain.give(second, tokenId);
    expect([(await check(first)).valid, (await check(second)).valid]).toEqual([false, true]);
  });

  test('counts every fault of the node as unreachable, and keeps its URL to itself', async () => {
    await using proxy = await startFaultProxy(chain.url);
    const { address } = newAccount();
    await chain.give(address, 4n);
    const url = `${proxy.url}/?api-key`;
    const within = (timeoutMs) =>
      validatorFor({ standard: 'erc721', tokenId: 4n }, { url, timeoutMs });
    const check = within(60_000);
    const patient = trustWhileUnreachable(check, { maxAge: 3600 });
    expect((await patient(address)).source).toBe('wallet');

    const internal = { jsonrpc: '2.0', id: 1, error: { code: -32603, message: 'Internal error' } };
    for (const fault of [drop, hang, reply(502), reply(200, internal)]) {
      proxy.always(fault);
      const verdict = await (fault === hang ? within(20) : check)(address);
      expect(verdict.code).toBe('UNREACHABLE');
      expect(verdict.message).not.toContain('api-key');
    }
    expect(await patient(address)).toMatchObject({ valid: true, source: 'grace' });

    proxy.always(pass);
    await chain.give(newAccount().address, 4n);
    expect((await patient(address)).code).toBe('WALLET_NOT_ENTITLED');
  });

  test('names a wrong chain, a wrong contract, and a missing or malformed holder', async () => {
    const { address } = newAccount();
    const token = { standard: 'erc721' };
    expect((await validatorFor(token, { chainId: 1 })(address)).message).toMatch(
      /not on chain 1\./,
    );
    expect((await validatorFor({ ...token, contract: address })(address)).message).toMatch(
      /no contract/,
    );
    expect((await validatorFor(token)('')).status).toBe('missing');
    expect((await validatorFor(token)('0x12')).code).toBe('WALLET_PROOF_INVALID');
  });
});

describe('signing in with a wallet', () => {
  const site = { url: 'https://app.example.com/claim', chainId };
  const account = newAccount();
  const signed = async (message, signer = account) => ({
    message,
    signature: await signer.signMessage({ message }),
  });

  test('works end to end with the accounts of a real node', async () => {
    const rpc = async (method, params = []) => {
      const body = JSON.stringify({ jsonrpc: '2.0', id: 1, method, params });
      const headers = { 'content-type': 'application/json' };
      return (await (await fetch(chain.url, { method: 'POST', headers, body })).json()).result;
    };
    const challenges = walletChallenges(site);
    const proof = await signInWithWallet(
      { request: ({ method, params }) => rpc(method, params) },
      challenges.issue,
    );
    const { address } = await challenges.verify(proof);
    expect(address.toLowerCase()).toBe((await rpc('eth_accounts'))[0]);
    await chain.give(address, 5n);
    expect((await validatorFor({ standard: 'erc721' })(address)).valid).toBe(true);
  });

  test('works once, across servers that share a store', async () => {
    const open = new Set();
    const store = { add: (id) => open.add(id), take: async (id) => open.delete(id) };
    const servers = Array.from({ length: 5 }, () => walletChallenges({ ...site, store }));
    const proof = await signed(await servers[0].issue(account.address));
    const results = await Promise.all(servers.map((server) => server.verify(proof)));
    expect(results.filter(({ valid }) => valid)).toEqual([
      { valid: true, address: account.address },
    ]);
  });

  test('refuses a foreign, edited, expired or wrongly signed challenge, and says which', async () => {
    let time = Date.now();
    const challenges = walletChallenges({ ...site, now: () => new Date(time) });
    const message = await challenges.issue(account.address);
    const foreign = (other) => walletChallenges({ ...site, ...other }).issue(account.address);
    const why = async (proof) => (await challenges.verify(await proof)).message;

    expect(await why(signed(await foreign({ url: 'https://example.org' })))).toMatch(
      /another site/,
    );
    expect(await why(signed(await foreign({ chainId: 1 })))).toMatch(/another site or chain/);
    expect(await why(signed(message.replace('/claim', '/other')))).toMatch(/not issued here/);
    expect(await why(signed(message, newAccount()))).toMatch(/not this wallet's/);
    expect(await why({ message, signature: '0x00' })).toMatch(/not this wallet's/);
    expect(await why({})).toMatch(/not a sign-in challenge/);
    expect(await why(signed(message.replace(/(Expiration Time: ).*/, '$1never')))).toMatch(
      /not issued here|not a sign-in/,
    );
    time += 300_000;
    expect(await why(signed(message))).toMatch(/expired/);
    time -= 1;
    expect((await challenges.verify(await signed(message))).valid).toBe(true);
    expect(await why(signed(message))).toMatch(/used already/);
  });
});
