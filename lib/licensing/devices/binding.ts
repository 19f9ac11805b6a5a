import { hardwareParts } from '@licet/sdk/core';
import { z } from 'zod';
import { invalidField } from '@/lib/api/errors';
import * as input from '@/lib/api/input';
import type { BindingKind } from '@/lib/platform/generated/enums';

/** Short enough for an index entry, however many bytes its characters take. */
const FINGERPRINT_LENGTH = 512;

const NO_PARTS = '|||';
const UNREADABLE = 'No hardware part of this fingerprint could be read.';

export const fingerprint = input
  .line(FINGERPRINT_LENGTH)
  .min(1)
  .refine((text) => text !== NO_PARTS, UNREADABLE);

const label = input.line().optional();
const containerLabel = z
  .string()
  .trim()
  .max(255)
  .regex(/^[ -~]*$/, 'Use only ASCII characters.')
  .optional();

/** How a device describes itself. An empty text counts as absent. */
export const bindingFields = {
  // Not trimmed: an answer echoes it exactly.
  fingerprint: z.string().max(FINGERPRINT_LENGTH).optional(),
  components: z.array(z.string().max(128)).max(16).optional().describe('Hashed hardware parts.'),
  hostname: label,
  os: label,
  is_vm: z.boolean().optional(),
  is_container: z.boolean().optional(),
  container_id: containerLabel,
  cluster_id: containerLabel,
  namespace: containerLabel,
  pod_name: containerLabel,
  app_version: label,
  domain: label,
};

export type Binding = z.output<z.ZodObject<typeof bindingFields>>;

/** What tells one device from another. */
export interface Identity {
  kind: BindingKind;
  key: string;
  fingerprint?: string;
  /** Empty where the hardware is not known part by part. */
  parts: string[];
}

/** Digests are the same in either case. */
export function canonicalFingerprint(text: string): string {
  return hardwareParts(text.trim())?.join('|') ?? text.trim();
}

export function identityOf(binding: Binding): Identity {
  const fingerprint = canonicalFingerprint(binding.fingerprint ?? '') || undefined;
  if (fingerprint === NO_PARTS) throw invalidField('fingerprint', UNREADABLE);
  const parts = hardwareParts(fingerprint ?? '') ?? binding.components ?? [];

  if (binding.is_container) {
    const names = [binding.cluster_id, binding.namespace, binding.pod_name, binding.container_id];
    if (!names.some(Boolean))
      throw invalidField(
        'container_id',
        'A container needs this, cluster_id, namespace or pod_name.',
      );
    const key = names.map((name = '') => name.replace(/[\\/]/g, '\\$&')).join('/');
    return { kind: 'container', key, fingerprint, parts };
  }
  if (!fingerprint) throw invalidField('fingerprint', 'This is required.');
  return { kind: 'hardware', key: fingerprint, fingerprint, parts };
}
