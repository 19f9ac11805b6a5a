import { useSyncExternalStore } from 'react';

const subscribeToNothing = () => (): void => {};

/** False until the page's scripts have taken over, which is when its buttons begin to work. */
export function useHydrated(): boolean {
  return useSyncExternalStore(
    subscribeToNothing,
    () => true,
    () => false,
  );
}
