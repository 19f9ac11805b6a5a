import { z } from 'zod';
import { API_BASE } from '@/lib/api/http';
import * as output from '@/lib/api/output';
import type { ReportExport } from '@/lib/platform/generated/client';
import { EXPORT_KINDS, type ExportKind } from './kinds';
import { FORMATS, type Format } from './source';

export const exportSchema = z
  .object({
    id: z.string(),
    report_kind: z.enum(EXPORT_KINDS),
    format: z.enum(FORMATS),
    filters: output.metadata,
    status: z.enum(['completed']),
    digest: z.string().describe("The file's SHA-256, in hex."),
    download_url: z.string().describe("A path from the portal's root."),
    row_count: z.int(),
    byte_count: output.integer,
    holds_keys: z.boolean().describe('If so, downloading it needs license:write too.'),
    ...output.timestamps,
  })
  .meta({ id: 'ReportExport' });

export function presentExport(stored: ReportExport): z.input<typeof exportSchema> {
  return {
    ...stored,
    report_kind: stored.report_kind as ExportKind,
    format: stored.format as Format,
    status: 'completed',
    download_url: `${API_BASE}/reports/exports/${stored.id}/download`,
    updated_at: stored.created_at,
  };
}
