// What a warm `withLicense` adds to a request, against a middleware that lets everything through.
import { equal, ok } from 'node:assert/strict';
import { mock } from 'node:test';
import { withLicense } from '@licet/sdk/next';
import { NextRequest, NextResponse } from 'next/server.js';
import { runCommand } from '@/server/run-command';
import { withTeardown } from '@/server/teardown';
import { describeMachine, median, rounded } from './support/figures';
import { keyOf, PRODUCT } from './support/sample';
import { openStage } from './support/stage';
import { publicKeyOf } from './support/targets';

const ROUNDS = 15;
const CALLS = 20_000;

type Middleware = (request: NextRequest) => Promise<Response>;

const BROWSER_HEADERS = {
  host: 'app.example.com',
  accept: 'text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8',
  'accept-encoding': 'gzip, deflate, br',
  'accept-language': 'en-GB,en;q=0.9',
  referer: 'https://app.example.com/projects',
  'sec-fetch-dest': 'document',
  'sec-fetch-mode': 'navigate',
  'sec-fetch-site': 'same-origin',
  'user-agent': 'Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0',
};

function pageRequest(cookie: string): NextRequest {
  const headers = { ...BROWSER_HEADERS, cookie };
  return new NextRequest('https://app.example.com/projects/42/settings', { headers });
}

async function microsecondsOf(middleware: Middleware, request: NextRequest): Promise<number> {
  const started = performance.now();
  for (let call = 0; call < CALLS; call++) await middleware(request);
  return ((performance.now() - started) * 1000) / CALLS;
}

await runCommand(() =>
  withTeardown(async (teardown) => {
    console.log(describeMachine());
    const stage = await openStage(teardown, 100);
    const verify = mock.method(crypto.subtle, 'verify').mock;
    const guarded = withLicense<NextRequest>({
      baseUrl: stage.url,
      licenseKey: keyOf(1),
      publicKey: await publicKeyOf(stage),
      product: PRODUCT,
    });
    const first = await guarded(pageRequest('theme=dark'));
    ok(first.headers.has('x-middleware-next') && verify.callCount() > 0);
    verify.resetCalls();

    const request = pageRequest(`theme=dark; ${first.headers.get('set-cookie')?.split(';')[0]}`);
    const rounds: { empty: number; returning: number; first: number }[] = [];
    while (rounds.length < ROUNDS) {
      const empty = await microsecondsOf(async () => NextResponse.next(), request);
      rounds.push({
        empty,
        returning: (await microsecondsOf(guarded, request)) - empty,
        first: (await microsecondsOf(guarded, pageRequest('theme=dark'))) - empty,
      });
    }
    equal((await guarded(request)).headers.get('x-middleware-next'), '1');
    console.log(`Medians of ${ROUNDS} rounds of ${CALLS.toLocaleString('en')} calls`);
    console.table({
      'NextResponse.next(), µs': rounded(median(rounds.map((round) => round.empty))),
      'added with the cookie, µs': rounded(median(rounds.map((round) => round.returning))),
      'added without it, µs': rounded(median(rounds.map((round) => round.first))),
      'signature checks': verify.callCount(),
    });
  }),
);
