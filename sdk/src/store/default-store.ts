import { inBrowser } from '../platform/in-browser';
import { memoryStore, type LicenseStore } from '.';
import { ForgivingStore } from './forgiving-store';

const PREFIX = 'licet:';

/** Keeps entries in `localStorage`, beside whatever else the page keeps there. */
export function browserStore(): LicenseStore {
  return {
    get: (key) => localStorage.getItem(PREFIX + key),
    set: (key, value) => localStorage.setItem(PREFIX + key, value),
    delete: (key) => localStorage.removeItem(PREFIX + key),
    keys: () =>
      Object.keys(localStorage)
        .filter((key) => key.startsWith(PREFIX))
        .map((key) => key.slice(PREFIX.length)),
  };
}

let sharedBrowserStore: LicenseStore | undefined;

function defaultStore(): LicenseStore {
  return inBrowser() ? (sharedBrowserStore ??= browserStore()) : memoryStore();
}

export function storeOf(
  { store = defaultStore() }: { store?: LicenseStore },
  report: (error: unknown) => void = console.error,
): ForgivingStore {
  return new ForgivingStore(store, report);
}
