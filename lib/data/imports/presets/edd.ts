import type { Preset } from './preset';

/** The export of the Software Licensing extension. */
export const edd: Preset = {
  title: 'Easy Digital Downloads',
  layouts: [
    ['License Key', 'License Status', 'Activated URLs'],
    ['License Key', 'License Status', 'Price ID', 'Expiration Date'],
    ['License Key', 'License Status', 'Purchase Date', 'Activation Limit', 'Activation Count'],
  ],
  columns: {
    'License Key': 'license_key',
    // An inactive key is one that no site has activated yet.
    'License Status': { field: 'status', values: { inactive: 'active', draft: 'suspended' } },
    'Customer Email': 'customer_email',
    Email: 'customer_email',
    'Customer Name': 'customer_name',
    'Product Name': 'product',
    'Expiration Date': 'expires_at',
    'Activation Limit': 'max_activations',
    'Activation Count': 'activation_count',
    'Activated URLs': 'sites',
  },
  zeroIsNever: true,
};
