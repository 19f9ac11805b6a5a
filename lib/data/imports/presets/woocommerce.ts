import type { Preset } from './preset';

export const woocommerce: Preset = {
  title: 'License Manager for WooCommerce',
  layouts: [
    ['license_key', 'valid_for', 'status'],
    ['license_key', 'times_activated_max'],
  ],
  columns: {
    license_key: 'license_key',
    product_id: 'product',
    status: {
      field: 'status',
      values: { sold: 'active', delivered: 'active', inactive: 'active' },
    },
    expires_at: 'expires_at',
    valid_for: 'duration_days',
    times_activated: 'activation_count',
    times_activated_max: 'max_activations',
  },
  zeroIsNever: true,
  // These two statuses say whether a key in stock is on sale.
  passOver: (cell, isSet) =>
    /^(in)?active$/i.test(cell('status')) && !['order_id', 'user_id', 'times_activated'].some(isSet)
      ? 'This key is unsold stock'
      : undefined,
};
