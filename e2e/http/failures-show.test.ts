import { once } from 'node:events';
import { SMTPServer } from 'smtp-server';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { inDays, startApi, times } from '@/e2e/support/api';
import { hurryJobs, jobsDone, runJob } from '@/e2e/support/jobs';
import { freePort } from '@/e2e/support/program';
import { answering, startReceiver } from '@/e2e/support/receiver';
import { addVendor } from '@/e2e/support/second-vendor';

let refusal: [code: number, words: string] | undefined;
const received: string[] = [];
const smtp = new SMTPServer({
  disabledCommands: ['STARTTLS', 'AUTH'],
  disableReverseLookup: true,
  onRcptTo: (_address, _session, done) =>
    done(refusal && Object.assign(new Error(refusal[1]), { responseCode: refusal[0] })),
  onData: (stream, { envelope }, done) =>
    void stream.resume().on('end', () => (received.push(envelope.rcptTo[0]!.address), done())),
});
const port = await freePort();
await once(smtp.listen(port, '127.0.0.1'), 'listening');

const { server, api } = await startApi({
  env: {
    SMTP_URL: `smtp://127.0.0.1:${port}`,
    LICET_WEBHOOK_ALLOW_PRIVATE: '1',
    LICET_RATE_LIMIT: '0',
  },
});
afterAll(() => server.stop().then(() => smtp.close()));
const rival = api.as(await addVendor(server, 'Rival'));

const attention = async (client = api) =>
  (await client.data('GET /attention')).items.map(({ code, count }: any) => `${code} ${count}`);

describe('mail', () => {
  async function send(email: string, answer?: typeof refusal) {
    refusal = answer;
    const { id } = await api.data('POST /mails/test', { email });
    await jobsDone(server);
    refusal = undefined;
    return {
      id,
      path: `/mails/${id}`,
      logged: async () => (await api.data(`GET /mails?q=${email}`))[0],
    };
  }
  const copiesTo = (email: string) => received.filter((to) => to === email).length;
  const BUSY: typeof refusal = [451, '4.3.0 Busy'];

  test('that waits shows, and a resend takes the place of its retry', async () => {
    const { path, logged } = await send('waits@example.com', BUSY);
    expect(await logged()).toMatchObject({
      status: 'retrying',
      error: 'The mail server answered: 451 4.3.0 Busy',
    });
    expect([await attention(), await attention(rival)]).toEqual([['mail_retrying 1'], []]);

    await api.data(`POST ${path}/resend`);
    await hurryJobs(server);
    expect([(await logged()).status, copiesTo('waits@example.com')]).toEqual(['sent', 1]);
    expect(await attention()).toEqual([]);
    expect(await api.outcome(`POST ${path}/dismiss`)).toBe('409 CONFLICT');
  });

  test('that is refused shows until it is dismissed, and a dismissed one is not retried', async () => {
    const refused = await send('nobody@example.com', [550, '5.1.1 User unknown']);
    const waiting = await send('later@example.com', BUSY);
    expect(await attention()).toContain('mail_failed 1');
    for (const { path } of [refused, waiting]) await api.data(`POST ${path}/dismiss`);
    await hurryJobs(server);
    expect([await attention(), copiesTo('later@example.com')]).toEqual([[], 0]);
  });

  test('is given up at its last attempt, or when its link has ended', async () => {
    const { id, path, logged } = await send('slow@example.com', BUSY);
    await server.sql('UPDATE graphile_worker._private_jobs SET attempts = max_attempts - 1');
    refusal = BUSY;
    await hurryJobs(server);
    expect((await logged()).status).toBe('failed');

    await api.data(`POST ${path}/resend`);
    await jobsDone(server);
    refusal = undefined;
    await server.sql('UPDATE mail_messages SET expires_at = now() WHERE id = $1', [id]);
    await hurryJobs(server);
    expect(await logged()).toMatchObject({
      status: 'failed',
      error: expect.stringContaining('link ended'),
    });
    expect([await api.outcome(`POST ${path}/resend`), copiesTo('slow@example.com')]).toEqual([
      '409 CONFLICT',
      0,
    ]);
    await api.data(`POST ${path}/dismiss`);
  });

  test('names the license that it tells of', async () => {
    const { license } = await api.issue({
      license: { expires_at: inDays(2), customer_email: 'due@example.com' },
    });
    await runJob(server, 'announce_expiries');
    expect(await api.data('GET /mails?q=due@')).toMatchObject([
      { status: 'sent', license_id: license.id },
    ]);
  });
});

describe('a webhook', () => {
  async function listen(behave: Parameters<typeof startReceiver>[0], fields = {}) {
    const receiver = await startReceiver(behave);
    const body = { name: 'CRM', url: receiver.url, event_types: ['customer.*'], ...fields };
    const path = `/webhooks/${(await api.data('POST /webhooks', body)).webhook.id}`;
    onTestFinished(() => api.data(`DELETE ${path}`).then(receiver.stop));
    const outcomes = async (query = '') =>
      (await api.all(`${path}/deliveries${query}`)).map(({ outcome }) => outcome);
    return { receiver, path, outcomes };
  }
  async function addCustomers(count = 1) {
    await Promise.all(times(count, (index) => api.data('POST /customers', { name: `C${index}` })));
    await jobsDone(server);
  }

  test('that answers 500 is failing, and a resend leaves nothing to be sent again', async () => {
    const { receiver, path, outcomes } = await listen(answering(500));
    await addCustomers();
    expect(await api.data(`GET ${path}`)).toMatchObject({ status: 'failing', failed_count: 1 });
    expect(await outcomes('?outcome=failed')).toEqual(['retrying']);
    expect([await attention(), await attention(rival)]).toEqual([['webhook_failing 1'], []]);

    const [{ id }] = await api.data(`GET ${path}/deliveries`);
    await api.data(`POST ${path}/deliveries/${id}/resend`);
    await jobsDone(server);
    await api.data(`POST ${path}/deliveries/${id}/resend`);
    await jobsDone(server);
    expect(await outcomes()).toEqual(['retrying', 'resent', 'resent']);

    let taken = 0;
    receiver.behave = (response) => (taken++, response.writeHead(200).end());
    await hurryJobs(server);
    expect([taken, await outcomes('?outcome=failed'), await attention()]).toEqual([1, [], []]);
    expect(await api.data(`GET ${path}`)).toMatchObject({ status: 'on', failed_count: 0 });
  });

  test('that was off gets all that it missed, once, however often that is asked for', async () => {
    const { receiver, path, outcomes } = await listen(answering(200), { is_active: false });
    await addCustomers(60);
    expect(await api.data(`GET ${path}`)).toMatchObject({ status: 'off', missed_count: 60 });
    expect([receiver.requests, await attention()]).toEqual([[], []]);
    expect(await api.outcome(`POST ${path}/resend`)).toBe('409 CONFLICT');

    await api.data(`PATCH ${path}`, { is_active: true });
    expect(await api.data(`POST ${path}/resend`, { since: inDays(1) })).toEqual({ count: 0 });
    expect(await api.data(`POST ${path}/resend`)).toEqual({ count: 60 });
    await api.data(`POST ${path}/resend`);
    await expect.poll(() => outcomes('?outcome=delivered'), { timeout: 90_000 }).toHaveLength(60);
    await jobsDone(server);
    expect(new Set(receiver.requests.map(({ data }) => data.id)).size).toBe(60);
    expect([receiver.requests.length, await outcomes('?outcome=missed')]).toEqual([60, []]);
  });

  test('that asks for a pause gets nothing until then, not of later events either', async () => {
    const { receiver, path, outcomes } = await listen((response) =>
      response.writeHead(429, { 'Retry-After': '3600' }).end(),
    );
    await addCustomers();
    await addCustomers();
    expect([receiver.requests.length, await outcomes()]).toEqual([1, ['queued', 'retrying']]);
    const deliveries = await api.data(`GET ${path}/deliveries`);
    const asked = Date.parse(deliveries[1].attempts[0].at);
    for (const { next_attempt_at } of deliveries)
      expect(Date.parse(next_attempt_at) - asked).toBeGreaterThanOrEqual(3_600_000);

    receiver.behave = answering(200);
    await api.data(`POST ${path}/test`);
    await hurryJobs(server);
    expect(await outcomes()).toEqual(times(3, () => 'delivered'));
  });

  test('names the event types that never happen', async () => {
    const event_types = ['licence.created', 'license.*', 'orders.*', 'webhook.test'];
    const { path } = await listen(answering(200), { event_types });
    expect((await api.data(`GET ${path}`)).unknown_event_types).toEqual([
      'licence.created',
      'orders.*',
    ]);
  });
});

test("Stripe's events and failed jobs show to whoever can mend them, without a job's error", async () => {
  const [{ id }] = await server.sql("SELECT id FROM vendors WHERE slug <> 'rival'");
  await server.sql(
    `INSERT INTO stripe_events (id, vendor_id, external_id, type, object_type, object_id, status)
     VALUES ('sev_1', $1, 'evt_1', 'invoice.paid', 'invoice', 'in_1', 'needs_attention')`,
    [id],
  );
  await server.sql(
    `SELECT graphile_worker.add_job('resend_webhooks', json_build_object('vendor_id', $1::text, 'since', 'secret'))`,
    [id],
  );
  await jobsDone(server);
  expect(await attention()).toEqual(['stripe_needs_attention 1', 'job_failed 1']);
  expect((await api.send('GET /attention')).text).not.toContain('secret');
  const { token } = await api.data('POST /api-keys', { name: 'Reader', scopes: ['report:read'] });
  expect([await attention(rival), await attention(api.as(token))]).toEqual([[], []]);
});
