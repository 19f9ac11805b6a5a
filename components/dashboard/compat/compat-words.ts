import type { CompatApi } from '@/lib/licensing/catalog/compat-apis';

/** What each compatibility API is for, and what a vendor gives up with it. */
export const COMPAT_WORDS: Record<CompatApi, { about: string; lacks: string }> = {
  licentric: {
    about: 'One call that validates a key and binds the machine.',
    lacks: 'Its answers are not signed, so anyone who can redirect the app can fake them.',
  },
  tablepro: {
    about: 'Activate, validate and deactivate, with answers signed by RSA.',
    lacks: 'A signed answer names no machine, so it can be copied to another one, or replayed.',
  },
  licenseseat: {
    about: 'For the JavaScript, C++, JUCE and Unreal clients of LicenseSeat.',
    lacks: 'Only its offline tokens are signed, so an online answer can be faked.',
  },
  devpayr: {
    about: 'A payment check for websites, with protected content as injectables.',
    lacks:
      'It takes no seat, its answers are not signed, and all customers share one content secret.',
  },
};
