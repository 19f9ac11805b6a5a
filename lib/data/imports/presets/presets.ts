import { essence, meaningOf } from '../fields';
import { activations } from './activations';
import { edd } from './edd';
import { gumroad } from './gumroad';
import { lemonSqueezy } from './lemon-squeezy';
import { woocommerce } from './woocommerce';

export const PRESETS = { gumroad, edd, woocommerce, lemon_squeezy: lemonSqueezy, activations };

export type PresetName = keyof typeof PRESETS;

export const PRESET_NAMES = Object.keys(PRESETS) as PresetName[];

const TERMS = /^(customer_name|customer_email|expires_at|max_activations|policy)$/;

export function recognizePreset(headers: string[]): PresetName | undefined {
  const present = new Set(headers.map(essence));
  const hasTerms = headers.some((header) => TERMS.test(meaningOf(header)?.field ?? ''));
  return PRESET_NAMES.find(
    (name) =>
      !(PRESETS[name].onlyExisting && hasTerms) &&
      PRESETS[name].layouts.some((layout) => layout.every((one) => present.has(essence(one)))),
  );
}
