import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { driverUrl } from './database-url';
import { log } from './log';
import { processWide } from './process-wide';
import { requiredSetting } from './settings';

const TICK_MS = 1000;
/** Counted in ticks and not by the clock, so that a pause of this process is not blamed on the database. */
const SILENT_TICKS = 5;

const SILENCE = 'Connection terminated: the database does not answer';

type Connected = (error: Error | null, client?: pg.Client) => void;

/**
 * When packets vanish, the system takes a quarter of an hour to give up on a connection. So one
 * connection keeps asking. If it gets no answer, every connection is cut, and new ones fail at once
 * until the database speaks again.
 */
class SilenceWatch {
  readonly #clients = new Set<pg.Client>();
  #probe: pg.Client | undefined;
  #asking: Promise<void> | undefined;
  /** Whether PostgreSQL itself has answered the probe, and no pooler. */
  #isDirect = false;
  #watching: AbortController | undefined;
  silent = false;

  add(client: pg.Client): void {
    this.#clients.add(client.once('end', () => this.#clients.delete(client)));
    if (this.#watching) return;
    this.#watching = new AbortController();
    void this.#watch(this.#watching.signal);
  }

  stop(): void {
    this.#watching?.abort();
    this.#watching = undefined;
    this.#dropProbe();
    this.silent = false;
  }

  async #watch(stopped: AbortSignal): Promise<void> {
    for (;;) {
      await sleepTicks(1);
      if (stopped.aborted) return;
      const answered = await withinTicks(SILENT_TICKS, this.#ask());
      if (stopped.aborted) return;
      if (answered) this.silent = false;
      else this.#cutAll();
    }
  }

  /** A full pooler keeps queries waiting, and is not silent as long as it answers a login. */
  async #ask(): Promise<void> {
    const answered = (this.#asking ??= this.#query());
    if (this.#isDirect) return answered;
    if (await withinTicks(1, answered)) return;
    const login = newClient();
    await Promise.race([answered, login.connect().catch(() => {}), sleepTicks(2 * SILENT_TICKS)]);
    login.connection.stream.destroy();
  }

  /** A refusal is an answer too: requests then fail quickly by themselves. */
  async #query(): Promise<void> {
    const isNew = !this.#probe;
    const probe = (this.#probe ??= newClient());
    try {
      if (isNew) await probe.connect();
      // A pooler gives itself away by naming a process id of its own.
      const { rows } = await probe.query('SELECT pg_backend_pid() AS pid');
      this.#isDirect = rows[0].pid === Object(probe).processID;
      if (this.#probe === probe) this.#asking = undefined;
    } catch {
      if (this.#probe === probe) this.#dropProbe();
    }
  }

  #cutAll(): void {
    if (!this.silent) log().error('the database does not answer, so its connections are cut');
    this.silent = true;
    this.#dropProbe();
    for (const client of this.#clients) client.connection.stream.destroy();
  }

  #dropProbe(): void {
    this.#probe?.connection.stream.destroy();
    this.#probe = this.#asking = undefined;
  }
}

const sleepTicks = (ticks: number): Promise<void> =>
  sleep(ticks * TICK_MS, undefined, { ref: false });

const newClient = (): pg.Client =>
  new pg.Client(driverUrl(requiredSetting('DATABASE_URL'))).on('error', () => {});

function withinTicks(ticks: number, work: Promise<void>): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = setInterval(() => --ticks === 0 && resolve(false), TICK_MS).unref();
    void work.then(() => resolve(true)).finally(() => clearInterval(timer));
  });
}

export const silenceWatch = processWide('silence-watch', () => new SilenceWatch());

/** A connection that does not outwait a silent database. */
export class WatchedClient extends pg.Client {
  override connect(): Promise<pg.Client>;
  override connect(connected: Connected): void;
  override connect(connected?: Connected): Promise<pg.Client> | void {
    const connecting = silenceWatch().silent ? Promise.reject(new Error(SILENCE)) : this.#open();
    if (!connected) return connecting;
    connecting.then((client) => connected(null, client), connected);
  }

  #open(): Promise<pg.Client> {
    silenceWatch().add(this);
    return super.connect();
  }
}
