// What the staged steps come to, for the user to see before and after.
import type { Context } from '@/lib/api/context';
import { licenseeOf } from '@/lib/licensing/model/ownership';
import { WORKING_STATUSES } from '@/lib/licensing/model/status';
import { Prisma } from '@/lib/platform/generated/client';
import type { Findings } from '../findings';
import type { ImportResult, Outcome, PreviewRow, RefusedRow } from '../result';
import type { StagedRow } from './plan-rows';

const ROWS_OF_EACH_KIND = 10;

/** A license that starts later is usable: it only waits. */
function outcomeOf({ detailed_status: status }: StagedRow): Outcome {
  if (status === 'not_started' || WORKING_STATUSES.some((one) => one === status)) return 'usable';
  return status === 'expired' ? 'expired' : 'refused';
}

function textOf(value: unknown): string | undefined {
  if (value instanceof Date) return value.toISOString();
  if (value === null || value === undefined) return undefined;
  const text = typeof value === 'object' ? JSON.stringify(value) : String(value);
  return /^(\[\]|\{\})$/.test(text) ? undefined : text.slice(0, 200);
}

function changesOf({ before, fields, owner, status, license }: StagedRow): PreviewRow['changes'] {
  if (!before) return undefined;
  const { name, email } = licenseeOf(before, before.customer);
  const held = before.suspended_at ? 'suspended' : 'active';
  const old: Record<string, unknown> = {
    ...before,
    customer_name: name,
    customer_email: email,
    status: held,
    policy: before.policy.name,
  };
  const { suspended_at, revoked_at, policy_id, ...terms } = fields as Record<string, unknown>;
  const next = {
    ...(owner && {
      customer_name: owner.name ?? (owner.known && name),
      customer_email: owner.email,
    }),
    ...(!!(suspended_at ?? revoked_at) && { status }),
    ...(!!policy_id && { policy: license.policy ?? policy_id }),
    ...terms,
  };
  return Object.entries(next)
    .map(([field, to]) => ({ field, from: textOf(old[field]), to: textOf(to) }))
    .filter(({ from, to }) => from !== to);
}

export function previewOf(step: StagedRow): PreviewRow {
  const { row, action, status, detailed_status, license, fields } = step;
  const { customer_name, customer_email, expires_at, max_activations } = { ...license, ...fields };
  const outcome = outcomeOf(step);
  const cause = step.warning ?? step.reason ?? `It is ${detailed_status}.`;
  return {
    ...{ row, action, status, outcome, customer_name, customer_email, expires_at, max_activations },
    license_key_last4: license.license_key.slice(-4),
    reason: outcome === 'usable' ? undefined : cause,
    changes: changesOf(step),
  };
}

async function countBy<Key extends string>(
  ctx: Context,
  column: string,
  keys: Key[],
): Promise<Record<Key, number>> {
  const rows = await ctx.db.$queryRaw<{ key: Key; count: number }[]>`
    SELECT ${Prisma.raw(column)} AS key, count(*)::int FROM staged GROUP BY 1`;
  const counts = keys.map((key) => [key, rows.find((row) => row.key === key)?.count ?? 0]);
  return Object.fromEntries(counts);
}

export async function countActions(
  ctx: Context,
): Promise<Pick<ImportResult, 'created' | 'updated' | 'skipped'>> {
  const { create, update, skip } = await countBy(ctx, 'action', ['create', 'update', 'skip']);
  return { created: create, updated: update, skipped: skip };
}

export function countOutcomes(ctx: Context): Promise<Record<Outcome, number>> {
  return countBy(ctx, "shown ->> 'outcome'", ['usable', 'expired', 'refused']);
}

/** The first rows of each outcome, and the first updates of each field, those that clear it apart. */
export async function sampleRows({ db }: Context): Promise<PreviewRow[]> {
  const rows = await db.$queryRaw<{ shown: PreviewRow }[]>`
    SELECT shown FROM staged WHERE "row" IN (
      SELECT unnest((array_agg("row" ORDER BY "row"))[:${ROWS_OF_EACH_KIND}::int]) FROM (
        SELECT "row", shown ->> 'outcome' AS kind FROM staged
        UNION ALL SELECT "row", concat(change ->> 'field', change -> 'to' IS NULL)
        FROM staged, jsonb_array_elements(shown -> 'changes') change
      ) kinds GROUP BY kind)
    ORDER BY "row"`;
  return rows.map(({ shown }) => ({
    ...shown,
    expires_at: shown.expires_at && new Date(shown.expires_at),
  }));
}

/** An empty cell clears what a license has. That is easy to miss in a large file. */
export async function warnOfClearing({ db }: Context, findings: Findings): Promise<void> {
  const cleared = await db.$queryRaw<{ field: string; count: number; row: number }[]>`
    SELECT field, count(*)::int, min("row") AS row
    FROM staged, unnest('{expires_at,maintenance_expires_at,max_activations,fingerprint,version_range}'::text[]) field
    WHERE action = 'update' AND fields -> field = 'null' GROUP BY field`;
  for (const { field, count, row } of cleared) {
    const licenses = count === 1 ? 'this license has' : `this and ${count - 1} more licenses have`;
    findings.warn(`The file clears the ${field} that ${licenses} now.`, { row, column: field });
  }
}

/** Every row that gives no working key: with an error, passed over, or with a license that is refused. */
export async function listRefused({ db }: Context, findings: Findings): Promise<RefusedRow[]> {
  const staged = await db.$queryRaw<{ refused: RefusedRow }[]>`
    SELECT jsonb_strip_nulls(shown) - '{action,status,expires_at,max_activations,changes}'::text[] AS refused
    FROM staged WHERE shown ->> 'outcome' <> 'usable'`;
  const errors = findings.errors.flatMap(({ row, column, message }): RefusedRow[] =>
    row ? [{ row, outcome: 'error', reason: column ? `${column}: ${message}` : message }] : [],
  );
  const passedOver = findings.passedOver.map((row): RefusedRow => ({
    ...row,
    outcome: 'passed_over',
  }));
  return [...staged.map(({ refused }) => refused), ...errors, ...passedOver].sort(
    (a, b) => a.row - b.row,
  );
}
