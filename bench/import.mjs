// Times an import of 100,000 licenses into a fresh portal, while an app validates without a pause.
// Run with `npm run bench:import [rows]`.
import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, loadavg, tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { buildServer } from '../scripts/launcher/build.mjs';

const ROWS = Number(process.argv[2] ?? 100_000);
const TOKEN = randomBytes(24).toString('hex');

/**
 * Each license has a customer of its own, which is the most work.
 * @returns {Buffer}
 */
function makeFile() {
  const rows = Array.from({ length: ROWS }, (_, index) => {
    const key = `OLD-${randomBytes(10).toString('hex')}`;
    return `${key},Example ${index} Ltd,it@${index}.example,2031-04-19,${1 + (index % 25)},active`;
  });
  const header = 'license_key,customer_name,customer_email,expires_at,max_activations,status';
  return Buffer.from([header, ...rows].join('\n'));
}

/**
 * @param {import('node:stream').Readable} output
 * @returns {Promise<string>}
 */
async function addressIn(output) {
  for await (const text of output.iterator({ destroyOnReturn: false })) {
    const address = /ready at (\S+)/.exec(text)?.[1];
    if (address) return address;
  }
  throw new Error('Licet did not start.');
}

/**
 * @param {string} url
 * @returns {Promise<void>}
 */
async function measure(url) {
  /** @type {(path: string, body: object, authorization?: string) => Promise<any>} */
  const post = async (path, body, authorization = `Bearer ${TOKEN}`) => {
    const response = await fetch(`${url}/api/v1${path}`, {
      method: 'POST',
      headers: { authorization },
      body: body instanceof Buffer ? body : JSON.stringify(body),
    });
    if (!response.ok) throw new Error(`${path}: ${await response.text()}`);
    return (await response.json()).data;
  };
  const { id: product_id } = await post('/products', { name: 'Atlas' });
  const plan = { name: 'Pro', license_type: 'subscription' };
  const { id: policy_id } = await post(`/products/${product_id}/policies`, plan);
  const { license_key } = await post('/licenses', { product_id, policy_id });

  /** @type {(work: () => Promise<string>) => Promise<object>} */
  const beside = async (work) => {
    const waits = [];
    let peakBytes = 0;
    let working = true;
    const started = performance.now();
    const outcome = work().finally(() => (working = false));
    for (let nextSample = 0; working;) {
      const asked = performance.now();
      await post('/license/validate', { fingerprint: 'laptop' }, `License ${license_key}`);
      waits.push(performance.now() - asked);
      if (asked < nextSample) continue;
      nextSample = asked + 250;
      const metrics = await (await fetch(`${url}/metrics`)).text();
      peakBytes = Math.max(
        peakBytes,
        Number(/^process_resident_memory_bytes (\d+)/m.exec(metrics)?.[1]),
      );
    }
    waits.sort((a, b) => a - b);
    /** @type {(share: number) => number} */
    const within = (share) => Math.round(waits[Math.ceil(share * waits.length) - 1]);
    return {
      outcome: await outcome,
      seconds: Math.round((performance.now() - started) / 100) / 10,
      'peak MiB': Math.round(peakBytes / 2 ** 20),
      validations: waits.length,
      'median ms': within(0.5),
      'p99 ms': within(0.99),
      'worst ms': within(1),
      load: Number(loadavg()[0].toFixed(1)),
    };
  };

  const file = makeFile();
  const importFile = async () => {
    const { created, skipped } = await post(`/imports?policy_id=${policy_id}`, file);
    return `${created} created, ${skipped} skipped`;
  };
  const exportAll = async () => {
    const { row_count } = await post('/reports/exports', {
      report_kind: 'licenses',
      format: 'csv',
    });
    return `${row_count} rows`;
  };
  console.log(
    `Node ${process.version}, ${availableParallelism()} cores, ${file.length} bytes of CSV`,
  );
  console.table({
    idle: await beside(() => sleep(3000, '')),
    import: await beside(importFile),
    again: await beside(importFile),
    export: await beside(exportAll),
  });
}

await buildServer();
const directory = mkdtempSync(join(tmpdir(), 'licet-bench-'));
const portal = spawn(process.execPath, [join(import.meta.dirname, '../dist/licet.js'), 'start'], {
  stdio: ['ignore', 'pipe', 'inherit'],
  env: {
    PATH: process.env.PATH,
    HOST: '127.0.0.1',
    PORT: '0',
    LICET_DATA_DIR: directory,
    LICET_ADMIN_TOKEN: TOKEN,
    LICET_RATE_LIMIT: '0',
    LICET_LOG_LEVEL: 'warn',
  },
});
const exited = once(portal, 'exit');
try {
  const url = await addressIn(portal.stdout);
  portal.stdout.pipe(process.stderr);
  await measure(url);
} finally {
  portal.kill();
  await exited;
  rmSync(directory, { recursive: true, force: true });
}
