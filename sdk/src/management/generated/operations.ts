// Made from the OpenAPI document by `npm run management-client`. Do not edit.
/* eslint max-lines: off */

import type { Operation } from '../operation';

export const operations = {
  /** Grant, turn off or limit a feature for one license. Fields left out stay as they are. */
  assignLicenseFeature: {
    method: 'POST',
    path: '/licenses/{id}/features',
    scopes: ['license:write'],
    hasBody: true,
  },
  /** Free a device's seat, and refuse it from now on. */
  blacklistLicenseDevice: {
    method: 'POST',
    path: '/licenses/{id}/devices/{device_id}/blacklist',
    scopes: ['device:write'],
  },
  /** Read every claimed wallet now, in the background. */
  checkWalletGrant: {
    method: 'POST',
    path: '/policies/{id}/wallet/check',
    scopes: ['license:write'],
  },
  /** Get the signed license file in an envelope. Options go in the query or the body. */
  checkoutLicenseFile: {
    method: 'POST',
    path: '/licenses/{id}/checkout',
    scopes: ['license:write'],
    hasBody: true,
  },
  /** Give a waiting device a seat. */
  confirmLicenseDevice: {
    method: 'POST',
    path: '/licenses/{id}/devices/{device_id}/confirm',
    scopes: ['device:write'],
  },
  /** Count the licenses that match the list's filters. */
  countLicenses: { method: 'GET', path: '/license-count', scopes: ['license:read'] },
  /** Create an API token, which is shown only in this answer. */
  createAPIKey: { method: 'POST', path: '/api-keys', scopes: ['admin'], hasBody: true },
  /** Renew, suspend or reinstate many licenses. All but the first 20 change in the background. */
  createBulkChange: {
    method: 'POST',
    path: '/bulk-changes',
    scopes: ['license:write'],
    hasBody: true,
    needsIdempotencyKey: true,
  },
  /** Attach a file or snippet that only valid licenses receive. */
  createContent: {
    method: 'POST',
    path: '/products/{id}/content',
    scopes: ['product:write'],
    hasBody: true,
    takesFile: true,
    query: ['path', 'name', 'mode', 'feature_id'],
  },
  /** Create a customer. */
  createCustomer: { method: 'POST', path: '/customers', scopes: ['admin'], hasBody: true },
  /** Create a feature. */
  createFeature: {
    method: 'POST',
    path: '/products/{id}/features',
    scopes: ['product:write'],
    hasBody: true,
  },
  /** Make the key for a format or a dialect, or import the one that your apps trust. */
  createFormatKey: {
    method: 'POST',
    path: '/products/{id}/format-keys',
    scopes: ['admin'],
    hasBody: true,
  },
  /** Issue a license. */
  createLicense: { method: 'POST', path: '/licenses', scopes: ['license:write'], hasBody: true },
  /** Record an order from a billing system. */
  createOrder: {
    method: 'POST',
    path: '/products/{id}/orders',
    scopes: ['product:write'],
    hasBody: true,
  },
  /** Create a policy. */
  createPolicy: {
    method: 'POST',
    path: '/products/{id}/policies',
    scopes: ['product:write'],
    hasBody: true,
  },
  /** Create a product. */
  createProduct: { method: 'POST', path: '/products', scopes: ['product:write'], hasBody: true },
  /** Define a typed field for licenses or customers. */
  createProductCustomFieldDefinition: {
    method: 'POST',
    path: '/products/{id}/custom-fields',
    scopes: ['product:write'],
    hasBody: true,
  },
  /** Record a release, whose date decides which maintenance periods cover it. */
  createProductVersion: {
    method: 'POST',
    path: '/products/{id}/versions',
    scopes: ['product:write'],
    hasBody: true,
  },
  /** Export a report, licenses, or all data, as a file that never changes. */
  createReportExport: {
    method: 'POST',
    path: '/reports/exports',
    scopes: ['report:export'],
    hasBody: true,
  },
  /** Record a subscription from a billing system. */
  createSubscription: {
    method: 'POST',
    path: '/products/{id}/subscriptions',
    scopes: ['product:write'],
    hasBody: true,
  },
  /** Create a webhook endpoint. Its secret is shown only in this answer. */
  createWebhookEndpoint: {
    method: 'POST',
    path: '/webhooks',
    scopes: ['webhook:write'],
    hasBody: true,
  },
  /** Delete an item. Apps keep the copies that they have. */
  deleteContent: { method: 'DELETE', path: '/content/{id}', scopes: ['product:write'] },
  /** Delete a customer who has no licenses, orders or subscriptions. */
  deleteCustomer: { method: 'DELETE', path: '/customers/{id}', scopes: ['admin'] },
  /** Delete a feature, and take it off every policy and license. */
  deleteFeature: { method: 'DELETE', path: '/features/{id}', scopes: ['product:write'] },
  /** Delete a key. Apps that trust it will not accept files signed with the next one. */
  deleteFormatKey: { method: 'DELETE', path: '/format-keys/{id}', scopes: ['admin'] },
  /** Delete a license with its devices. Its key gets a signed refusal, and its usage stays. */
  deleteLicense: { method: 'DELETE', path: '/licenses/{id}', scopes: ['license:write'] },
  /** Delete an order that no license is linked to. */
  deleteOrder: { method: 'DELETE', path: '/orders/{id}', scopes: ['product:write'] },
  /** Delete a policy that has no licenses. */
  deletePolicy: { method: 'DELETE', path: '/policies/{id}', scopes: ['product:write'] },
  /** Delete a product that has no licenses, orders or subscriptions. */
  deleteProduct: { method: 'DELETE', path: '/products/{id}', scopes: ['product:write'] },
  /** Delete a custom field that has no values. */
  deleteProductCustomFieldDefinition: {
    method: 'DELETE',
    path: '/products/{id}/custom-fields/{field_id}',
    scopes: ['product:write'],
  },
  /** Delete a version. It then counts as the nearest listed one below it. */
  deleteProductVersion: { method: 'DELETE', path: '/versions/{id}', scopes: ['product:write'] },
  /** Remove a draft's file. */
  deleteReleaseFile: { method: 'DELETE', path: '/files/{id}', scopes: ['release:write'] },
  /** Delete an export. */
  deleteReportExport: {
    method: 'DELETE',
    path: '/reports/exports/{id}',
    scopes: ['report:export'],
  },
  /** Delete a subscription that no license or order is linked to. */
  deleteSubscription: { method: 'DELETE', path: '/subscriptions/{id}', scopes: ['product:write'] },
  /** End claims and checks. Licenses that were claimed stay as they are. */
  deleteWalletGrant: { method: 'DELETE', path: '/policies/{id}/wallet', scopes: ['admin'] },
  /** Delete a webhook endpoint with its deliveries. */
  deleteWebhookEndpoint: { method: 'DELETE', path: '/webhooks/{id}', scopes: ['webhook:write'] },
  /** Forget the Stripe key and close the store. Licenses and prices stay. */
  disconnectStripe: { method: 'DELETE', path: '/stripe', scopes: ['admin'] },
  /** Stop a mail that was not sent from asking for attention, and from being retried. */
  dismissMail: { method: 'POST', path: '/mails/{id}/dismiss', scopes: ['admin'] },
  /** Stop an event from asking for attention, and from being retried. */
  dismissStripeEvent: { method: 'POST', path: '/stripe/events/{id}/dismiss', scopes: ['admin'] },
  /** Download the signed license file. */
  downloadLicenseFile: {
    method: 'GET',
    path: '/licenses/{id}/file',
    scopes: ['license:write'],
    result: 'text',
  },
  /** Download an export's file. */
  downloadReportExport: {
    method: 'GET',
    path: '/reports/exports/{id}/download',
    scopes: ['report:export'],
    result: 'text',
  },
  /** Answer an activation request with a bound file, or free a seat by its deactivation file. */
  exchangeOfflineFile: {
    method: 'POST',
    path: '/licenses/{id}/offline-files',
    scopes: ['device:write'],
    hasBody: true,
  },
  /** List what needs attention, in the areas that the caller's scopes reach. */
  getAttention: { method: 'GET', path: '/attention', scopes: ['report:read'] },
  /** The name, colour and logo that customers see. */
  getBranding: { method: 'GET', path: '/branding', scopes: ['product:read'] },
  /** Get a bulk change's progress. The license list's bulk_change_id gives its licenses. */
  getBulkChange: { method: 'GET', path: '/bulk-changes/{id}', scopes: ['license:read'] },
  /** Get an item of content, without its bytes. */
  getContent: { method: 'GET', path: '/content/{id}', scopes: ['product:read'] },
  /** Get an item's bytes, which reading products does not reveal. */
  getContentBytes: { method: 'GET', path: '/content/{id}/bytes', scopes: ['product:write'] },
  /** Get a customer. */
  getCustomer: { method: 'GET', path: '/customers/{id}', scopes: ['admin'] },
  /** Get one custom field value of a customer. */
  getCustomerCustomFieldValue: {
    method: 'GET',
    path: '/customers/{id}/custom-fields/{field_id}',
    scopes: ['admin'],
  },
  /** Each customer's licenses, seats and usage. */
  getCustomerSummary: {
    method: 'GET',
    path: '/reports/customer-summary',
    scopes: ['report:read'],
    result: 'page',
  },
  /** Get a feature. */
  getFeature: { method: 'GET', path: '/features/{id}', scopes: ['product:read'] },
  /** Reveal the shared secret of smc-pem or devpayr, which apps decrypt with. */
  getFormatKeySecret: { method: 'GET', path: '/format-keys/{id}/secret', scopes: ['admin'] },
  /** Get a license. */
  getLicense: { method: 'GET', path: '/licenses/{id}', scopes: ['license:read'] },
  /** Each license's state, seats and activity. */
  getLicenseAudit: {
    method: 'GET',
    path: '/reports/license-audit',
    scopes: ['report:read'],
    result: 'page',
  },
  /** Get one custom field value of a license. */
  getLicenseCustomFieldValue: {
    method: 'GET',
    path: '/licenses/{id}/custom-fields/{field_id}',
    scopes: ['license:read'],
  },
  /** Get a device. */
  getLicenseDevice: {
    method: 'GET',
    path: '/licenses/{id}/devices/{device_id}',
    scopes: ['license:read'],
  },
  /** Reveal a license's key. */
  getLicenseKey: { method: 'GET', path: '/licenses/{id}/key', scopes: ['license:write'] },
  /** Get an order. */
  getOrder: { method: 'GET', path: '/orders/{id}', scopes: ['product:read'] },
  /** Count active licenses, activations, validations, refusals and usage for each day. */
  getOverview: { method: 'GET', path: '/overview', scopes: ['report:read'] },
  /** Get a policy. */
  getPolicy: { method: 'GET', path: '/policies/{id}', scopes: ['product:read'] },
  /** Get a product. */
  getProduct: { method: 'GET', path: '/products/{id}', scopes: ['product:read'] },
  /** Get a custom field. */
  getProductCustomFieldDefinition: {
    method: 'GET',
    path: '/products/{id}/custom-fields/{field_id}',
    scopes: ['product:read'],
  },
  /** Get a version. */
  getProductVersion: { method: 'GET', path: '/versions/{id}', scopes: ['product:read'] },
  /** Count the licenses that may have a release, or would if it were published now. */
  getReleaseReach: { method: 'GET', path: '/versions/{id}/reach', scopes: ['license:read'] },
  /** Get an export. */
  getReportExport: { method: 'GET', path: '/reports/exports/{id}', scopes: ['report:export'] },
  /** Whether Stripe is connected, and the addresses to give it. */
  getStripeSettings: { method: 'GET', path: '/stripe', scopes: ['admin'] },
  /** Get a subscription. */
  getSubscription: { method: 'GET', path: '/subscriptions/{id}', scopes: ['product:read'] },
  /** Each subscription's period, orders and usage, to bill from. */
  getSubscriptionSettlement: {
    method: 'GET',
    path: '/reports/subscription-settlement',
    scopes: ['report:read'],
    result: 'page',
  },
  /** Usage, added up by the hour or the day. */
  getUsageSummary: {
    method: 'GET',
    path: '/reports/usage-summary',
    scopes: ['report:read'],
    result: 'page',
  },
  /** The token that grants a policy, and how its last check went. */
  getWalletGrant: { method: 'GET', path: '/policies/{id}/wallet', scopes: ['product:read'] },
  /** Get a webhook endpoint. */
  getWebhookEndpoint: { method: 'GET', path: '/webhooks/{id}', scopes: ['webhook:write'] },
  /** Import licenses with their keys from a CSV or xlsx file, all or nothing. */
  importLicenses: {
    method: 'POST',
    path: '/imports',
    scopes: ['admin'],
    hasBody: true,
    takesFile: true,
    query: [
      'product_id',
      'policy_id',
      'dry_run',
      'date_order',
      'encoding',
      'sheet',
      'columns',
      'preset',
      'map',
      'values',
      'explain',
      'list_refused',
    ],
  },
  /** Rotate to a private key of your own. */
  importSigningKey: { method: 'POST', path: '/signing-keys', scopes: ['admin'], hasBody: true },
  /** Say what a file holds and why it fails, judged with this vendor's keys. */
  inspectLicenseFile: {
    method: 'POST',
    path: '/inspections',
    scopes: ['license:read'],
    hasBody: true,
  },
  /** List API tokens. */
  listAPIKeys: { method: 'GET', path: '/api-keys', scopes: ['admin'], result: 'page' },
  /** What happened to licenses, devices, customers and sales. */
  listActivities: { method: 'GET', path: '/activities', scopes: ['report:read'], result: 'page' },
  /** List the bulk changes of the last 30 days. */
  listBulkChanges: {
    method: 'GET',
    path: '/bulk-changes',
    scopes: ['license:read'],
    result: 'page',
  },
  /** List a product's protected content. */
  listContent: {
    method: 'GET',
    path: '/products/{id}/content',
    scopes: ['product:read'],
    result: 'page',
  },
  /** List a customer's custom field values. */
  listCustomerCustomFieldValues: {
    method: 'GET',
    path: '/customers/{id}/custom-fields',
    scopes: ['admin'],
    result: 'page',
  },
  /** List customers. */
  listCustomers: { method: 'GET', path: '/customers', scopes: ['admin'], result: 'page' },
  /** Read the audit log, newest first, or follow it with `after`. */
  listEvents: { method: 'GET', path: '/events', scopes: ['event:read'], result: 'page' },
  /** List a product's features. */
  listFeaturesByProduct: {
    method: 'GET',
    path: '/products/{id}/features',
    scopes: ['product:read'],
    result: 'page',
  },
  /** List a product's keys for other formats and for dialects. */
  listFormatKeys: {
    method: 'GET',
    path: '/products/{id}/format-keys',
    scopes: ['product:read'],
    result: 'page',
  },
  /** List the imports that were stored. */
  listImports: { method: 'GET', path: '/imports', scopes: ['admin'], result: 'page' },
  /** List a license's custom field values. */
  listLicenseCustomFieldValues: {
    method: 'GET',
    path: '/licenses/{id}/custom-fields',
    scopes: ['license:read'],
    result: 'page',
  },
  /** List a license's devices. */
  listLicenseDevices: {
    method: 'GET',
    path: '/licenses/{id}/devices',
    scopes: ['license:read'],
    result: 'page',
  },
  /** List a license's features, from its policy and its own, with their usage. */
  listLicenseFeatures: {
    method: 'GET',
    path: '/licenses/{id}/features',
    scopes: ['license:read'],
    result: 'page',
  },
  /** List the latest runtime requests that a license was refused. */
  listLicenseRefusals: {
    method: 'GET',
    path: '/licenses/{id}/refusals',
    scopes: ['license:read'],
    result: 'page',
  },
  /** Read a license's usage ledger. */
  listLicenseUsage: {
    method: 'GET',
    path: '/licenses/{id}/usage',
    scopes: ['license:read'],
    result: 'page',
  },
  /** List and search licenses. */
  listLicenses: { method: 'GET', path: '/licenses', scopes: ['license:read'], result: 'page' },
  /** List the mail of the last 30 days, and what became of each. */
  listMail: { method: 'GET', path: '/mails', scopes: ['admin'], result: 'page' },
  /** List the devices that wait for staff to confirm them. */
  listPendingBindings: {
    method: 'GET',
    path: '/pending-bindings',
    scopes: ['license:read'],
    result: 'page',
  },
  /** List the policies of every product. */
  listPolicies: { method: 'GET', path: '/policies', scopes: ['product:read'], result: 'page' },
  /** List a product's policies. */
  listPoliciesByProduct: {
    method: 'GET',
    path: '/products/{id}/policies',
    scopes: ['product:read'],
    result: 'page',
  },
  /** List a product's custom fields. */
  listProductCustomFieldDefinitions: {
    method: 'GET',
    path: '/products/{id}/custom-fields',
    scopes: ['product:read'],
    result: 'page',
  },
  /** List a product's orders. */
  listProductOrders: {
    method: 'GET',
    path: '/products/{id}/orders',
    scopes: ['product:read'],
    result: 'page',
  },
  /** List a product's subscriptions. */
  listProductSubscriptions: {
    method: 'GET',
    path: '/products/{id}/subscriptions',
    scopes: ['product:read'],
    result: 'page',
  },
  /** List a product's versions. */
  listProductVersions: {
    method: 'GET',
    path: '/products/{id}/versions',
    scopes: ['product:read'],
    result: 'page',
  },
  /** List products. */
  listProducts: { method: 'GET', path: '/products', scopes: ['product:read'], result: 'page' },
  /** List exports. */
  listReportExports: {
    method: 'GET',
    path: '/reports/exports',
    scopes: ['report:export'],
    result: 'page',
  },
  /** List the public halves of this vendor's signing keys. */
  listSigningKeys: {
    method: 'GET',
    path: '/signing-keys',
    scopes: ['product:read'],
    result: 'page',
  },
  /** List the events that came from Stripe, and what became of each. */
  listStripeEvents: { method: 'GET', path: '/stripe/events', scopes: ['admin'], result: 'page' },
  /** List which policy each Stripe price sells. */
  listStripePrices: { method: 'GET', path: '/stripe/prices', scopes: ['admin'], result: 'page' },
  /** Every use and adjustment of a metered feature. */
  listUsageLedger: {
    method: 'GET',
    path: '/reports/usage-ledger',
    scopes: ['report:read'],
    result: 'page',
  },
  /** List an endpoint's deliveries, with the receiver's answers. */
  listWebhookDeliveries: {
    method: 'GET',
    path: '/webhooks/{id}/deliveries',
    scopes: ['webhook:write'],
    result: 'page',
  },
  /** List webhook endpoints. */
  listWebhookEndpoints: {
    method: 'GET',
    path: '/webhooks',
    scopes: ['webhook:write'],
    result: 'page',
  },
  /** Say which policy a price sells, in place of any earlier mapping. */
  mapStripePrice: { method: 'POST', path: '/stripe/prices', scopes: ['admin'], hasBody: true },
  /** Stop publishing a leaked key, and rotate if it is the active one. */
  markSigningKeyCompromised: {
    method: 'POST',
    path: '/signing-keys/{id}/compromise',
    scopes: ['admin'],
  },
  /** Get the version with this number, or start it as a draft, and set its notes and channel. */
  prepareRelease: {
    method: 'POST',
    path: '/products/{id}/releases',
    scopes: ['release:write'],
    hasBody: true,
  },
  /** Publish a draft, or bring back a yanked release. */
  publishRelease: { method: 'POST', path: '/versions/{id}/publish', scopes: ['release:write'] },
  /** Look for missed events now, in the background. */
  reconcileStripe: { method: 'POST', path: '/stripe/reconcile', scopes: ['admin'] },
  /** End the suspension by staff or, if there is none, overrule Stripe's. */
  reinstateLicense: { method: 'POST', path: '/licenses/{id}/reinstate', scopes: ['license:write'] },
  /** Turn a waiting device down. It may ask again through activate. */
  rejectLicenseDevice: {
    method: 'POST',
    path: '/licenses/{id}/devices/{device_id}/reject',
    scopes: ['device:write'],
  },
  /** Remove a license's own settings for a feature, so that it follows the policy. */
  removeLicenseFeature: {
    method: 'DELETE',
    path: '/licenses/{id}/features/{feature_id}',
    scopes: ['license:write'],
  },
  /** The same as removeLicenseFeature, with feature_id in the query or the body. */
  removeLicenseFeatureByField: {
    method: 'DELETE',
    path: '/licenses/{id}/features',
    scopes: ['license:write'],
    hasBody: true,
  },
  /** Renew a license that has an expiry, or whose type is meant to have one. */
  renewLicense: {
    method: 'POST',
    path: '/licenses/{id}/renew',
    scopes: ['license:write'],
    hasBody: true,
    needsIdempotencyKey: true,
  },
  /** Replace an item's bytes. */
  replaceContentBytes: {
    method: 'PUT',
    path: '/content/{id}/bytes',
    scopes: ['product:write'],
    hasBody: true,
    takesFile: true,
  },
  /** Give a license a new key. The old one is refused; devices and history stay. */
  replaceLicenseKey: {
    method: 'POST',
    path: '/licenses/{id}/replace-key',
    scopes: ['license:write'],
  },
  /** Send a mail again now, as it was written, in place of any retry that is waiting. */
  resendMail: { method: 'POST', path: '/mails/{id}/resend', scopes: ['admin'] },
  /** Resend, in the background, all that failed or was missed while the endpoint was off. */
  resendWebhookDeliveries: {
    method: 'POST',
    path: '/webhooks/{id}/resend',
    scopes: ['webhook:write'],
    hasBody: true,
  },
  /** Send the same message again, as a new delivery that takes over from this one. */
  resendWebhookDelivery: {
    method: 'POST',
    path: '/webhooks/{id}/deliveries/{delivery_id}/resend',
    scopes: ['webhook:write'],
  },
  /** Free a device's seat. It comes back only through activate. */
  resetLicenseDevice: {
    method: 'POST',
    path: '/licenses/{id}/devices/{device_id}/reset',
    scopes: ['device:write'],
  },
  /** Add credits to a feature, or set its quota or its total. */
  resetLicenseUsage: {
    method: 'POST',
    path: '/licenses/{id}/usage/reset',
    scopes: ['license:write'],
    hasBody: true,
  },
  /** Handle an event again, in the background. */
  retryStripeEvent: { method: 'POST', path: '/stripe/events/{id}/retry', scopes: ['admin'] },
  /** Revoke an API token. */
  revokeAPIKey: { method: 'DELETE', path: '/api-keys/{id}', scopes: ['admin'] },
  /** Revoke a license for good, and free all its seats. */
  revokeLicense: { method: 'POST', path: '/licenses/{id}/revoke', scopes: ['license:write'] },
  /** Sign with a new key from now on. The present one vouches for it, and retires. */
  rotateSigningKey: { method: 'POST', path: '/signing-keys/rotate', scopes: ['admin'] },
  /** Search licenses, customers, devices and sales at once. A POST, so that a key stays out of URLs. */
  search: { method: 'POST', path: '/search', scopes: ['license:read'], hasBody: true },
  /** Send a test mail the way that all others go. */
  sendTestMail: { method: 'POST', path: '/mails/test', scopes: ['admin'], hasBody: true },
  /** Grant a policy to the holders of an ERC-721 or ERC-1155 token. */
  setWalletGrant: {
    method: 'PUT',
    path: '/policies/{id}/wallet',
    scopes: ['admin'],
    hasBody: true,
  },
  /** Skip the licenses that a bulk change has not reached yet. */
  stopBulkChange: { method: 'POST', path: '/bulk-changes/{id}/stop', scopes: ['license:write'] },
  /** Suspend a license. Its devices keep their seats. */
  suspendLicense: { method: 'POST', path: '/licenses/{id}/suspend', scopes: ['license:write'] },
  /** Send a webhook.test message to this endpoint alone. */
  testWebhookEndpoint: { method: 'POST', path: '/webhooks/{id}/test', scopes: ['webhook:write'] },
  /** Hand a license to a new owner, or to new machines. */
  transferLicense: {
    method: 'POST',
    path: '/licenses/{id}/transfer',
    scopes: ['license:write'],
    hasBody: true,
    needsIdempotencyKey: true,
  },
  /** Let a blacklisted device activate again. */
  unblacklistLicenseDevice: {
    method: 'POST',
    path: '/licenses/{id}/devices/{device_id}/unblacklist',
    scopes: ['device:write'],
  },
  /** Take a finished bulk change back, by a new one. An expiry that has moved since stays. */
  undoBulkChange: { method: 'POST', path: '/bulk-changes/{id}/undo', scopes: ['license:write'] },
  /** Remove the licenses that an import created, and that nothing has used or changed since. */
  undoImport: { method: 'POST', path: '/imports/{id}/undo', scopes: ['admin'] },
  /** Forget a price. Its payments then need attention and extend no license. */
  unmapStripePrice: { method: 'DELETE', path: '/stripe/prices/{id}', scopes: ['admin'] },
  /** Change the vendor's name, colour or logo. Its addresses stay. */
  updateBranding: { method: 'PATCH', path: '/branding', scopes: ['admin'], hasBody: true },
  /** Edit an item's name, path, mode or feature. */
  updateContent: {
    method: 'PATCH',
    path: '/content/{id}',
    scopes: ['product:write'],
    hasBody: true,
  },
  /** Edit a customer. */
  updateCustomer: { method: 'PATCH', path: '/customers/{id}', scopes: ['admin'], hasBody: true },
  /** Edit a feature. */
  updateFeature: {
    method: 'PATCH',
    path: '/features/{id}',
    scopes: ['product:write'],
    hasBody: true,
  },
  /** Edit a license, or move it to another policy of its product. */
  updateLicense: {
    method: 'PATCH',
    path: '/licenses/{id}',
    scopes: ['license:write'],
    hasBody: true,
  },
  /** Edit an order. */
  updateOrder: { method: 'PATCH', path: '/orders/{id}', scopes: ['product:write'], hasBody: true },
  /** Edit a policy, and with it every license under it. */
  updatePolicy: {
    method: 'PATCH',
    path: '/policies/{id}',
    scopes: ['product:write'],
    hasBody: true,
  },
  /** Edit a product. */
  updateProduct: {
    method: 'PATCH',
    path: '/products/{id}',
    scopes: ['product:write'],
    hasBody: true,
  },
  /** Edit a custom field. */
  updateProductCustomFieldDefinition: {
    method: 'PATCH',
    path: '/products/{id}/custom-fields/{field_id}',
    scopes: ['product:write'],
    hasBody: true,
  },
  /** Edit a version. Apps are judged by it from their next check. */
  updateProductVersion: {
    method: 'PATCH',
    path: '/versions/{id}',
    scopes: ['product:write'],
    hasBody: true,
  },
  /** Connect Stripe, which needs both secrets, or change a setting. */
  updateStripeSettings: { method: 'PATCH', path: '/stripe', scopes: ['admin'], hasBody: true },
  /** Edit a subscription. */
  updateSubscription: {
    method: 'PATCH',
    path: '/subscriptions/{id}',
    scopes: ['product:write'],
    hasBody: true,
  },
  /** Edit a webhook endpoint, or rotate its secret. */
  updateWebhookEndpoint: {
    method: 'PATCH',
    path: '/webhooks/{id}',
    scopes: ['webhook:write'],
    hasBody: true,
  },
  /** Add a file to a release. The body is its bytes, and sending it again changes nothing. */
  uploadReleaseFile: {
    method: 'POST',
    path: '/versions/{id}/files',
    scopes: ['release:write'],
    hasBody: true,
    takesFile: true,
    query: ['name', 'platform', 'architecture', 'signature', 'sha256'],
  },
  /** Set or clear a custom field of a customer. */
  upsertCustomerCustomFieldValue: {
    method: 'PUT',
    path: '/customers/{id}/custom-fields/{field_id}',
    scopes: ['admin'],
    hasBody: true,
  },
  /** Set or clear a custom field of a license. */
  upsertLicenseCustomFieldValue: {
    method: 'PUT',
    path: '/licenses/{id}/custom-fields/{field_id}',
    scopes: ['license:write'],
    hasBody: true,
  },
  /** Unlist a release. A customer who has pinned it can still install it. */
  yankRelease: { method: 'POST', path: '/versions/{id}/yank', scopes: ['release:write'] },
} as const satisfies Record<string, Operation>;
