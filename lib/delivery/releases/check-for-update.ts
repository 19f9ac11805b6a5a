import { checkProduct, versionSortKey } from '@licet/sdk/core';
import { z } from 'zod';
import { invalidField, refused } from '@/lib/api/errors';
import * as input from '@/lib/api/input';
import { ReleaseChannel } from '@/lib/platform/generated/enums';
import { devicelessSchema } from '@/lib/runtime/answer-schemas';
import { devicelessAnswer } from '@/lib/runtime/answers';
import { echoed } from '@/lib/runtime/request-context';
import { runtimeOperation } from '@/lib/runtime/runtime-operation';
import { findUpdates } from './find-updates';
import { linkTo } from './links';
import { renewalOf, type Offer } from './offers';
import { licenseReader, type Reader } from './reader';

const text = z.string();

const releaseSchema = z.object({
  version: text,
  channel: z.enum(ReleaseChannel),
  notes: text,
  released_at: z.iso.datetime(),
});

const updateSchema = releaseSchema.extend({
  file: z.object({
    name: text,
    platform: text.optional(),
    architecture: text.optional(),
    size: z.int(),
    sha256: text.describe('In hexadecimal.'),
    signature: text.optional().describe("The vendor's own."),
    url: text.describe('Needs no key.'),
    url_expires_at: z.iso.datetime(),
  }),
});

function releaseOf({ release }: Offer): z.output<typeof releaseSchema> {
  const { version, channel, notes, released_at } = release;
  return { version, channel, notes, released_at: released_at.toISOString() };
}

async function updateOf(reader: Reader, offer: Offer): Promise<z.output<typeof updateSchema>> {
  const { url, expires_at } = await linkTo(reader, offer);
  const file = {
    name: offer.name,
    platform: offer.platform ?? undefined,
    architecture: offer.architecture ?? undefined,
    size: Number(offer.blob.size),
    sha256: offer.blob.sha256,
    signature: offer.signature ?? undefined,
    url,
    url_expires_at: expires_at,
  };
  return { ...releaseOf(offer), file };
}

export const checkForUpdate = runtimeOperation({
  id: 'checkForUpdate',
  route: 'POST /license/updates',
  summary: 'Get the newest release that this license may have. It takes no seat',
  deviceless: true,
  body: z.strictObject({
    app_version: input.code,
    platform: input.code.optional(),
    architecture: input.code.optional(),
    channel: z
      .enum(ReleaseChannel)
      .optional()
      .describe("Defaults to the policy's, and never goes beyond it."),
    ...echoed,
  }),
  output: devicelessSchema
    .extend({
      app_version: text,
      update: updateSchema
        .optional()
        .describe('Absent if the app has the newest that it may have.'),
      renewal: releaseSchema
        .extend({ message: text })
        .optional()
        .describe('A still newer release, which a renewal would bring.'),
    })
    .meta({ id: 'UpdateCheck' }),
  async answer(context) {
    const { app_version, product, ...wanted } = context.body;
    const mismatch = checkProduct(context.snapshot, product || undefined);
    if (mismatch) throw refused(mismatch);
    const reader = licenseReader(context);
    if (!versionSortKey(app_version))
      throw invalidField('app_version', 'Use a version with a number, such as 2.1.0.');
    const offers = await findUpdates(reader, { ...wanted, after: app_version });
    const update = offers.find(({ refusal }) => !refusal);
    const renewal = renewalOf(offers);
    return {
      ...devicelessAnswer(context),
      app_version,
      update: update && (await updateOf(reader, update)),
      renewal: renewal && { ...releaseOf(renewal), message: renewal.refusal?.message },
    };
  },
});
