import { flag, type ColumnRule, type Preset } from './preset';

const ends: ColumnRule = { field: 'status', values: flag('revoked', '') };

/** The export of sales, with a row for each charge. */
export const gumroad: Preset = {
  title: 'Gumroad',
  layouts: [
    ['Purchase ID', 'Item Name', 'License Key'],
    ['Item Name', 'Purchase Email', 'License Key'],
  ],
  columns: {
    'License Key': 'license_key',
    'Item Name': 'product',
    'Giftee Email': 'customer_email',
    'Purchase Email': 'customer_email',
    'Buyer Email': 'customer_email',
    Email: 'customer_email',
    'Buyer Name': { field: 'customer_name', unless: 'Giftee Email' },
    'Fully Refunded?': ends,
    // It is set for a partial refund too.
    'Refunded?': { ...ends, unless: 'Partial Refund ($)', supersededBy: 'Fully Refunded?' },
    'Disputed?': { ...ends, unless: 'Dispute Won?' },
    'Access Revoked?': { ...ends, decides: true },
    'License Key Enabled?': { field: 'status', values: flag('', 'suspended') },
    'Subscription End Date': 'expires_at',
    Quantity: 'seat_multiplier',
  },
  harmless: [
    ...['State', 'Refunded?', 'Partial Refund ($)', 'Dispute Won?', 'Buyer Refunded Total'],
    // The count is of verifications, and a canceled subscription lasts until its end date.
    ...['License Key Activation Count', 'Cancellation Date', 'Review', 'Variants'],
  ],
  repeats: { latestBy: 'Purchase Date' },
  passOver: (cell) => (cell('License Key') ? undefined : 'This sale has no license key'),
  note: (isSet) =>
    (isSet('Recurrence') || isSet('Recurring Charge?')) && !isSet('Subscription End Date')
      ? 'The export does not say how long a running subscription is paid for, so its license does not expire. Import a newer export to end those that have stopped.'
      : undefined,
};
