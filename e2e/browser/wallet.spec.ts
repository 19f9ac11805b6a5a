import { expect, type Page, type Request } from '@playwright/test';
import type { Hex } from 'viem';
import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts';
import { startApi } from '../support/api';
import { startChain } from '../support/chain';
import { startServer } from '../support/server';
import { expectAccessibleEverywhere } from './every-look';
import { test } from './fixtures';
import { pressByKeyboard, typeByKeyboard } from './keyboard';
import { button, codeBlock, completeDialog, field, link, save, setUp, visit } from './steps';

const newAccount = () => privateKeyToAccount(generatePrivateKey());

/** Gives the page a `window.ethereum` that signs with a real key. */
async function injectWallet(page: Page) {
  const wallet = { account: newAccount(), declines: false };
  await page.exposeFunction('askWallet', (method: string, [raw]: [Hex]) => {
    if (wallet.declines) return null;
    const { address, signMessage } = wallet.account;
    return method === 'personal_sign' ? signMessage({ message: { raw } }) : [address.toLowerCase()];
  });
  await page.addInitScript(() => {
    const request = async ({ method, params = [] }: any) =>
      (await (window as any).askWallet(method, params)) ?? Promise.reject({ code: 4001 });
    Object.assign(window, { ethereum: { request } });
  });
  return wallet;
}

test('a holder claims a license, which ends when the token moves @long', async ({
  page: staff,
  browser,
}) => {
  // It compiles a contract, and starts a chain and two portals.
  test.slow();
  const env = { LICET_WEBHOOK_ALLOW_PRIVATE: '1' };
  const [chain, { server, api }] = await Promise.all([startChain(), startApi({ env })]);
  const second = await startServer({
    databaseUrl: server.databaseUrl,
    env: { ...env, LICET_URL: server.url },
  });
  const holder = await (await browser.newContext()).newPage();
  const claim = button(holder, 'Connect wallet and claim');
  const shownKey = codeBlock(holder, 'License key');
  const validate = async (key: string) =>
    (await api.app(key)('validate', { fingerprint: 'laptop' })).outcome;

  try {
    await test.step('staff grant a policy, and are told of a wrong chain', async () => {
      const { policy } = await api.issue({ policy: { license_type: 'perpetual' } });
      await setUp(staff, second.setupLink!);
      await visit(staff, `/dashboard/policies/${policy.id}`);
      await link(staff, 'Wallet grant').click();
      await expect(button(staff, 'Save grant')).toBeEnabled();
      await typeByKeyboard(field(staff, 'Contract'), chain.contract);
      await typeByKeyboard(field(staff, 'RPC URL'), `${chain.url}/\n`);
      await expect(staff.getByText('The node is not on chain 1.')).toBeVisible();
      await expect(field(staff, 'RPC URL')).toBeEmpty();
      await expectAccessibleEverywhere(staff);
      await save(staff, 'grant', {
        Standard: 'ERC-1155',
        'Chain ID': chain.chainId,
        'Token ID': 7,
      });
      await expect(staff.getByText('could not be read')).toBeHidden();
    });

    await holder.goto(`${server.url}/portal`);
    await pressByKeyboard(link(holder, 'Use a wallet'));
    await pressByKeyboard(claim);
    await expect(holder.getByText('This browser has no wallet.')).toBeVisible();
    await expectAccessibleEverywhere(holder);
    const claimPage = holder.url();
    const wallet = await injectWallet(holder);

    const key = await test.step('only a holder who signs gets a key', async () => {
      await holder.reload();
      wallet.declines = true;
      await claim.click();
      await expect(holder.getByText('You declined in your wallet')).toBeVisible();
      wallet.declines = false;
      await claim.click();
      await expect(holder.getByText('This wallet does not hold the token.')).toBeVisible();
      await chain.give(wallet.account.address, 7n);
      await claim.press('Enter');
      return shownKey.innerText();
    });
    expect(await validate(key)).toBe('200');

    await test.step('one signature, sent to two processes at once, works once', async () => {
      await button(holder, 'Sign out').click();
      await link(holder, 'Use a wallet').click();
      const sent = new Promise<Request>((resolve) =>
        holder.route(claimPage, async (route) => {
          if (!route.request().postData()?.includes('signature')) return route.continue();
          await route.abort();
          resolve(route.request());
        }),
      );
      await claim.click();
      const request = await sent;
      await holder.unrouteAll({ behavior: 'wait' });
      const { origin: _origin, ...headers } = request.headers();
      const answers = await Promise.all(
        [server, second, server, second].map(({ url }) =>
          fetch(claimPage.replace(server.url, url), {
            method: 'POST',
            headers,
            body: request.postData(),
            redirect: 'manual',
          }),
        ),
      );
      const texts = await Promise.all(answers.map((answer) => answer.text()));
      expect(answers.filter(({ headers }) => headers.has('set-cookie'))).toHaveLength(1);
      expect(texts.filter((text) => text.includes('has been used already'))).toHaveLength(3);
      await claim.click();
      await expect(shownKey).toHaveText(key);
    });

    const newKey = await test.step('the holder replaces a leaked key', async () => {
      await completeDialog(button(holder, 'Replace key'));
      await expect(shownKey).not.toHaveText(key);
      expect(await validate(key)).toBe('403 LICENSE_INACTIVE key_replaced');
      return shownKey.innerText();
    });

    await test.step('the token moves', async () => {
      await chain.give(newAccount().address, 7n);
      await button(staff, 'Check now').click();
      await expect.poll(() => validate(newKey)).toBe('403 WALLET_NOT_ENTITLED');
      await expect(staff.getByText('Of them, without the token1')).toBeVisible();
      await holder.reload();
      await expect(holder.getByText('no longer holds its token')).toBeVisible();
      await expectAccessibleEverywhere(holder);

      await completeDialog(button(staff, 'Remove'));
      await expect(field(staff, 'Contract')).toBeEmpty();
      await holder.goto(claimPage);
      await expect(holder.getByText('No token grants a license here')).toBeVisible();
    });
  } finally {
    await Promise.all([chain.stop(), server.stop(), second.stop()]);
  }
});
