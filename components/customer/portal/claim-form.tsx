'use client';

import type { ReactNode } from 'react';
import { Form } from '@/components/ui/form/form';
import type { Outcome } from '@/components/ui/form/outcome';
import { askForChallenge, claimWithWallet } from './sign-in-actions';
// Not the entry, which would bring viem into the browser.
import { signInWithWallet, type InjectedWallet } from '@/sdk/src/wallet/sign-in';

/** EIP-1193's code for a request that the user turned down. */
const DECLINED = 4001;

const NO_WALLET =
  "This browser has no wallet. Install one, or open this page in your wallet's app.";

function refusalOf(error: unknown): Outcome {
  const { code, message = 'The wallet did not answer.' } = Object(error);
  return {
    error:
      code === DECLINED ? 'You declined in your wallet, so nothing was claimed.' : String(message),
  };
}

interface Props {
  slug: string;
  policyId: string;
  children: ReactNode;
}

export function ClaimForm({ slug, policyId, children }: Props): ReactNode {
  async function fetchChallenge(address: string): Promise<string> {
    const { secret, error } = await askForChallenge(slug, policyId, address);
    if (!secret) throw new Error(error);
    return secret;
  }

  async function claim(): Promise<Outcome> {
    const { ethereum } = window as { ethereum?: InjectedWallet };
    if (!ethereum) return { error: NO_WALLET };
    return signInWithWallet(ethereum, fetchChallenge).then(
      (proof) => claimWithWallet(slug, policyId, proof),
      refusalOf,
    );
  }

  return (
    <Form action={claim} submit="Connect wallet and claim" wide>
      {children}
    </Form>
  );
}
