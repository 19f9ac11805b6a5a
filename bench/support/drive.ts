// A load generator on bare sockets. It shares the cores with what it measures, and a general one
// that builds each request anew costs as much as the server, which would pull every ratio towards 1.
import { connect } from 'node:net';
import { quantile } from './figures';

const CONNECTIONS = 32;
const CHECK_EVERY = 200;

export interface Request {
  path: string;
  headers: string;
  body: string;
  /** Throws if the answer is wrong. It is called for a sample; every status has to be 200. */
  check(answer: string): void;
}

export interface Target {
  port: number;
  pid: number;
  /** The server whose database it uses. */
  serverPid: number;
  next(): Request;
}

export interface Round {
  requests: number;
  perSecond: number;
  medianMs: number;
  p99Ms: number;
}

function converse({ port, next }: Target, until: number, waits: number[]): Promise<void> {
  return new Promise((resolve, reject) => {
    const socket = connect({ port, host: '127.0.0.1', noDelay: true }).setEncoding('latin1');
    let [request, received, asked] = [next(), '', 0];

    function ask(): void {
      const { path, headers, body } = request;
      asked = performance.now();
      socket.write(
        `POST ${path} HTTP/1.1\r\nHost: 127.0.0.1\r\nContent-Type: application/json\r\n${headers}Content-Length: ${body.length}\r\n\r\n${body}`,
      );
    }

    function hear(text: string): void {
      received += text;
      const bodyStart = received.indexOf('\r\n\r\n') + 4;
      const length = Number(/content-length: (\d+)/i.exec(received)?.[1]);
      if (bodyStart < 4 || received.length < bodyStart + length) return;
      const now = performance.now();
      if (!received.startsWith('HTTP/1.1 200')) throw new Error(`A request failed:\n${received}`);
      if (waits.push(now - asked) % CHECK_EVERY === 1) request.check(received.slice(bodyStart));
      if (now >= until) return void socket.end(resolve);
      [request, received] = [next(), ''];
      ask();
    }

    socket.on('connect', ask).on('error', reject);
    socket.on('close', () => reject(new Error('The server closed a connection.')));
    socket.on('data', (text: string) => {
      try {
        hear(text);
      } catch (error) {
        socket.destroy(error as Error);
      }
    });
  });
}

/** Keeps every connection busy for that long. */
export async function drive(target: Target, seconds: number): Promise<Round> {
  const waits: number[] = [];
  const started = performance.now();
  const until = started + seconds * 1000;
  await Promise.all(Array.from({ length: CONNECTIONS }, () => converse(target, until, waits)));
  return {
    requests: waits.length,
    perSecond: (waits.length * 1000) / (performance.now() - started),
    medianMs: quantile(waits, 0.5),
    p99Ms: quantile(waits, 0.99),
  };
}
