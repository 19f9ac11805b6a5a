// Runs every scenario of test/scenarios through every shell. docs/sdk-scenarios.md has the format.
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { KEYS, ScenarioServer } from '../test/scenario-server';
import { SHELLS } from '../test/scenario-shells';
import { withoutDeadlines } from '../test/test-timers';
import { createTestVendor, ISSUED } from '../test/test-vendor';
import { Installation } from './session/installation';
import { Seat } from './session/seat';

const FOLDER = new URL('../test/scenarios/', import.meta.url);
const SCENARIOS = readdirSync(FOLDER).flatMap((file) =>
  JSON.parse(readFileSync(new URL(file, FOLDER), 'utf8')),
);
const POLICY = { interval: 300, offline_grace: 259_200, binding: 'automatic' } as const;
const OPTIONS = { revalidateInterval: 300, gracePeriod: 'policy', autoActivate: true };

const vendor = await createTestVendor();
withoutDeadlines();

function endProcess() {
  for (const slot of Object.getOwnPropertySymbols(globalThis))
    if (slot.description?.startsWith('licet.sdk.')) Reflect.deleteProperty(globalThis, slot);
}

/** Gives the function that waits for all the work that checks have left to the background. */
function watchBackground() {
  const work: Promise<unknown>[] = [];
  for (const [owner, method] of [
    [Seat, 'current'],
    [Installation, 'update'],
  ] as any) {
    const real = owner.prototype[method];
    const spy = vi.spyOn(owner.prototype, method).mockImplementation(function (this: unknown) {
      return real.call(this, (more) => work.push(more));
    });
    onTestFinished(() => spy.mockRestore());
  }
  return () => Promise.all(work.splice(0));
}

/** A verdict in the words of the scenarios. */
function observe({ valid, code, source, features, config, freeTier, outage }: any) {
  const graceEnd =
    outage?.graceEndsAt && Math.round((Date.parse(outage.graceEndsAt) - +ISSUED) / 1000);
  const more = {
    outage: !!outage,
    grace_ends_after: graceEnd,
    free_because: freeTier?.code ?? null,
  };
  return { valid, features, ...(code && { code, source, config, ...more }) };
}

async function run(start, scenario) {
  const server = new ScenarioServer(vendor, { ...POLICY, ...scenario.policy });
  server.license = { ...scenario.license };
  const app = { key: 'A', file: undefined as string | undefined, offset: 0, startedAt: server.now };
  const store = new Map<string, string>();
  using _local = vi.spyOn(Date, 'now').mockImplementation(() => server.now + app.offset);
  using _steady = vi.spyOn(performance, 'now').mockImplementation(() => server.now - app.startedAt);
  const settle = watchBackground();
  onTestFinished(endProcess);

  function restart(changes?: object) {
    endProcess();
    app.startedAt = server.now;
    return start({
      baseUrl: 'https://licenses.example.com',
      publicKey: vendor.publicKey,
      product: 'atlas',
      instanceId: 'site-1',
      licenseKey: () => {
        if (app.key === 'unreadable') throw new Error('The database is down.');
        return KEYS[app.key];
      },
      licenseFile: () => app.file,
      store,
      fetch: server.fetch,
      retryDelayMs: 0,
      ...OPTIONS,
      ...scenario.options,
      ...changes,
    });
  }
  let check = restart();

  async function expectVerdict({ force = false, requests, ...expected }, where) {
    const seen = observe(await check(force));
    await settle();
    const valid = /^(VALID|EXPIRING_SOON|FREE_TIER)$/.test(expected.code);
    const shown = Object.entries(expected).filter(([name]) => 'code' in seen || name in seen);
    expect(seen, where).toMatchObject({ valid, ...Object.fromEntries(shown) });
    const sent = server.requests.splice(0).sort();
    if (requests) expect(sent, where).toEqual(requests.toSorted());
  }
  const steps = {
    check: expectVerdict,
    wait: (seconds) => (server.now += seconds * 1000),
    clock: (seconds) => (app.offset = seconds * 1000),
    restart: (changes) => (check = restart(changes)),
    network: (network) => (server.network = network),
    license: (changes) => Object.assign(server.license, changes),
    free_seat: (key) => server.freeSeat(key),
    key: (key) => (app.key = key),
    file: async (given) => (app.file = given ? await server.file() : undefined),
    store(change) {
      if (change === 'erased') store.clear();
      else store.forEach((text, slot) => store.set(slot, text.replaceAll('reports', 'premium')));
    },
  };
  for (const [index, step] of scenario.steps.entries()) {
    const [[name, value]] = Object.entries(step) as any;
    await steps[name](value, `step ${index + 1}`);
  }
}

describe.each(Object.entries(SHELLS))('%s', (_, start) => {
  for (const scenario of SCENARIOS) test(scenario.name, () => run(start, scenario));
});
