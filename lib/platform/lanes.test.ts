import { expect, test } from 'vitest';
import { Lanes } from './lanes';
import { placeOf, type JobKind } from './queue';

const WEBHOOK: JobKind<[vendor: string, endpoint: string]> = {
  name: 'webhook',
  capacity: 128,
  hangsAfterMs: 10_000,
  vendor: ([vendor]) => vendor,
  lane: (names) => names.join(),
};
const webhook = (vendor: number | string, endpoint: number | string) =>
  placeOf(WEBHOOK, [`${vendor}`, `${endpoint}`]);
const mail = () => placeOf({ name: 'mail' }, undefined);

/** The queue goes by the flags and the runner by the place, and the two must agree. */
function mayStart(lanes: Lanes, place: ReturnType<typeof mail>) {
  expect(place.flags.some((flag) => lanes.full().includes(flag))).toBe(!lanes.hasRoom(place));
  return lanes.hasRoom(place);
}

/** Starts as many jobs that never end as are let in, one endpoint after the other. */
function hang(lanes: Lanes, vendors: number, endpoints: number) {
  let started = 0;
  for (let vendor = 0; vendor < vendors; vendor++)
    for (let endpoint = 0; endpoint < endpoints; endpoint++)
      for (; lanes.hasRoom(webhook(vendor, endpoint)); started++)
        void lanes.occupy(webhook(vendor, endpoint), () => new Promise(() => {}));
  return started;
}

test("beside 50 hanging endpoints there is room for each vendor's healthy one", () => {
  const lanes = new Lanes();
  expect(hang(lanes, 5, 10)).toBeGreaterThanOrEqual(50);
  expect(mayStart(lanes, webhook(0, 0))).toBe(false);
  for (const vendor of [0, 4, 'another'])
    expect(mayStart(lanes, webhook(vendor, 'healthy'))).toBe(true);
});

test('a vendor leaves room for the next, and webhooks never take the room of mail', () => {
  const lanes = new Lanes();
  expect(hang(lanes, 1, 200)).toBe(64);
  expect(mayStart(lanes, webhook(0, 'more'))).toBe(false);
  expect(mayStart(lanes, webhook(1, 0))).toBe(true);
  expect(hang(lanes, 50, 12)).toBe(64);
  expect(mayStart(lanes, webhook('late', 0))).toBe(false);
  expect(mayStart(lanes, mail())).toBe(true);
});

test('an endpoint that keeps hanging rests longer each time, until it answers', async () => {
  let now = 0;
  const lanes = new Lanes(() => now);
  async function secondsOfRestAfter(milliseconds: number) {
    await lanes.occupy(webhook(0, 0), async () => void (now += milliseconds));
    const end = now;
    while (!mayStart(lanes, webhook(0, 0))) now += 10_000;
    return (now - end) / 1000;
  }
  const rests: number[] = [];
  for (const took of [...Array(7).fill(15_000), 50, 15_000])
    rests.push(await secondsOfRestAfter(took));
  expect(rests).toEqual([0, 30, 60, 120, 240, 300, 300, 0, 0]);
  expect(hang(lanes, 1, 1)).toBe(1);
});
