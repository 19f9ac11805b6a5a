// Every operation, by its operationId. What is exported here is routed and documented.
export * from './api-keys/operations';
export * from './branding/operations';
export {
  createFeature,
  deleteFeature,
  getFeature,
  listFeaturesByProduct,
  updateFeature,
} from './catalog/features';
export {
  createPolicy,
  deletePolicy,
  getPolicy,
  listPolicies,
  listPoliciesByProduct,
  updatePolicy,
} from './catalog/policies';
export {
  createProduct,
  deleteProduct,
  getProduct,
  listProducts,
  updateProduct,
} from './catalog/products';
export { createProductVersion, listProductVersions } from './catalog/versions';
export * from './commerce/orders';
export * from './commerce/subscriptions';
export * from './content/deliver';
export * from './content/operations';
export * from './counters/list-refusals';
export {
  createProductCustomFieldDefinition,
  deleteProductCustomFieldDefinition,
  getProductCustomFieldDefinition,
  listProductCustomFieldDefinitions,
  updateProductCustomFieldDefinition,
} from './custom-fields/definitions';
export * from './custom-fields/value-operations';
export {
  createCustomer,
  deleteCustomer,
  getCustomer,
  listCustomers,
  updateCustomer,
} from './customers/customers';
export * from './devices/device-actions';
export { getLicenseDevice, listLicenseDevices, listPendingBindings } from './devices/read-devices';
export * from './events/list-events';
export * from './formats/format-key-operations';
export * from './formats/inspect';
export * from './exports/create-export';
export * from './exports/stored-exports';
export { importLicenses } from './imports/operation';
export * from './licenses/create-license';
export * from './licenses/edit-license';
export { checkoutLicenseFile, downloadLicenseFile } from './licenses/file-operations';
export * from './licenses/hold-license';
export { getLicenseKey, replaceLicenseKey } from './licenses/key-operations';
export * from './licenses/list-licenses';
export * from './licenses/renew-license';
export * from './licenses/transfer-license';
export * from './reports/operations';
export * from './offline/operations';
export * from './overview/get-overview';
export * from './runtime/activate';
export * from './runtime/consume';
export * from './runtime/deactivate';
export * from './runtime/floating';
export * from './runtime/validate';
export * from './search/search-operation';
export * from './signing/key-operations';
export { getJwks, listPublicKeys } from './signing/public-keys';
export * from './stripe/account-operations';
export * from './stripe/event-operations';
export * from './stripe/price-operations';
export * from './stripe/receive-event';
export * from './system/operations';
export {
  assignLicenseFeature,
  listLicenseFeatures,
  removeLicenseFeature,
  removeLicenseFeatureByField,
} from './usage/license-features';
export * from './usage/usage-operations';
export * from './wallets/operations';
export * from './webhooks/delivery-operations';
export {
  createWebhookEndpoint,
  deleteWebhookEndpoint,
  getWebhookEndpoint,
  listWebhookEndpoints,
  updateWebhookEndpoint,
} from './webhooks/endpoints';
