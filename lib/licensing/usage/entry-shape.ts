import { z } from 'zod';
import * as output from '@/lib/api/output';
import { UsageKind } from '@/lib/platform/generated/enums';

/** What a ledger entry says, in a license's own list and in the report alike. */
export const entryShape = {
  feature_code: z.string(),
  kind: z.enum(UsageKind),
  amount: output.integer.describe("The change to the feature's total."),
  credits: output.integer.describe("The change to the feature's quota."),
  event_id: output.maybeText,
  device_id: output.maybeText,
};
