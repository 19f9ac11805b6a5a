import { flag, type Preset } from './preset';

/** The fields of a license key in the service's API. */
export const lemonSqueezy: Preset = {
  title: 'Lemon Squeezy',
  layouts: [['key', 'user_email', 'activation_limit']],
  columns: {
    key: 'license_key',
    user_name: 'customer_name',
    user_email: 'customer_email',
    product_name: 'product',
    product_id: 'product',
    // An inactive key is one with no activation yet.
    status: { field: 'status', values: { inactive: 'active' } },
    disabled: { field: 'status', values: flag('suspended', '') },
    expires_at: 'expires_at',
    activation_limit: { field: 'max_activations', values: { '': 'unlimited', null: 'unlimited' } },
    instances_count: 'activation_count',
  },
  harmless: ['status_formatted'],
};
