import { authenticateToken } from '@/lib/api/authenticate-token';
import { authorize } from '@/lib/api/call';
import { transaction } from '@/lib/api/transaction';
import type { Context } from '@/lib/api/context';
import { ApiError, type ErrorBody, type FieldErrors } from '@/lib/api/errors';
import { envelope, queryOf, type Exchange, type Reply } from '@/lib/api/http';
import { claimKey, idempotencyKeyOf } from '@/lib/api/idempotency';
import { operation } from '@/lib/api/operation';
import { parseInput } from '@/lib/api/parse-input';
import { describeFinding } from './describe-finding';
import { importFile, type Progress } from './import-file';
import { importOptions } from './options';
import { importResult, type ImportResult } from './result';
import { withUpload, type Sender } from './upload';

const ERRORS_IN_MESSAGE = 3;

const declared = operation({
  id: 'importLicenses',
  route: 'POST /imports',
  summary: 'Import licenses with their keys from a CSV or xlsx file, all or nothing',
  scope: 'admin',
  vendorWide: true,
  query: importOptions,
  output: importResult,
  handle() {
    throw new ApiError('INVALID_REQUEST', 'Send the file as the body of POST /imports.');
  },
});

interface Extras {
  idempotencyKey?: string;
  onProgress?: (progress: Progress) => void;
}

/** Imports the file that `sender` is sending, for the API and for the dashboard. */
export async function receiveImport(
  ctx: Context,
  sender: Sender,
  query: Record<string, string>,
  { idempotencyKey, onProgress }: Extras,
): Promise<ImportResult> {
  authorize(ctx, declared);
  const options = parseInput('query', importOptions, query);
  return withUpload(sender, (upload) =>
    transaction(ctx, async (ctx) => {
      const run = (): Promise<ImportResult> => importFile(ctx, upload, options, onProgress);
      if (!idempotencyKey || options.dry_run) return run();

      const scope = [ctx.actor.id, declared.id, idempotencyKey];
      const claim = await claimKey<ImportResult>(ctx, { scope, request: [options, upload.digest] });
      if (claim.remembered) return claim.remembered;
      const result = await run();
      await (result.errors.length === 0 ? claim.remember(result) : claim.release());
      return result;
    }),
  );
}

function refusalOf({ errors }: ImportResult): ErrorBody {
  const first = errors.slice(0, ERRORS_IN_MESSAGE);
  const fields = new Map<string, FieldErrors[string]>();
  for (const error of errors) {
    const name = error.option ?? error.column ?? 'file';
    fields.set(name, [...(fields.get(name) ?? []), describeFinding(error)]);
  }
  const more = errors.length > first.length ? [`And ${errors.length - first.length} more.`] : [];
  const message = ['Nothing was imported.', ...first.map(describeFinding), ...more].join(' ');
  return { code: 'VALIDATION_ERROR', message, fields: Object.fromEntries(fields) };
}

async function serve(exchange: Exchange): Promise<Reply> {
  const { request } = exchange;
  const ctx = await authenticateToken(exchange);
  const idempotencyKey = idempotencyKeyOf(request, declared.idempotency);
  const data = await receiveImport(ctx, request, queryOf(request), { idempotencyKey });
  if (data.errors.length === 0) return envelope(exchange, 200, { data });
  const error = refusalOf(data);
  return { ...envelope(exchange, 422, { error, data }), code: error.code };
}

export const importLicenses = { ...declared, upload: true as const, serve };
