// Every operation, by its operationId. What is exported here is routed and documented.
export * from '@/lib/vendor/api-keys/operations';
export * from '@/lib/vendor/branding/operations';
export * from '@/lib/vendor/mail/operations';
export * from '@/lib/licensing/bulk/operations';
export * from '@/lib/data/overview/get-attention';
export {
  createFeature,
  deleteFeature,
  getFeature,
  listFeaturesByProduct,
  updateFeature,
} from '@/lib/licensing/catalog/features';
export {
  createPolicy,
  deletePolicy,
  getPolicy,
  listPolicies,
  listPoliciesByProduct,
  updatePolicy,
} from '@/lib/licensing/catalog/policies';
export {
  createProduct,
  deleteProduct,
  getProduct,
  listProducts,
  updateProduct,
} from '@/lib/licensing/catalog/products';
export {
  createProductVersion,
  deleteProductVersion,
  getProductVersion,
  listProductVersions,
  updateProductVersion,
} from '@/lib/licensing/catalog/versions';
export * from '@/lib/licensing/commerce/orders';
export * from '@/lib/licensing/commerce/subscriptions';
export * from '@/lib/delivery/content/deliver-content';
export * from '@/lib/delivery/content/operations';
export * from '@/lib/runtime/counters/list-refusals';
export {
  createProductCustomFieldDefinition,
  deleteProductCustomFieldDefinition,
  getProductCustomFieldDefinition,
  listProductCustomFieldDefinitions,
  updateProductCustomFieldDefinition,
} from '@/lib/licensing/custom-fields/definitions';
export * from '@/lib/licensing/custom-fields/value-operations';
export {
  createCustomer,
  deleteCustomer,
  getCustomer,
  listCustomers,
  updateCustomer,
} from '@/lib/licensing/customers/customers';
export * from '@/lib/licensing/devices/device-actions';
export {
  getLicenseDevice,
  listLicenseDevices,
  listPendingBindings,
} from '@/lib/licensing/devices/read-devices';
export * from '@/lib/data/events/list-events';
export * from '@/lib/licensing/files/format-key-operations';
export * from '@/lib/licensing/files/inspect-file';
export * from '@/lib/data/exports/create-export';
export * from '@/lib/data/exports/stored-exports';
export { importLicenses } from '@/lib/data/imports/operation';
export { listImports, undoImport } from '@/lib/data/imports/past-imports';
export * from '@/lib/licensing/licenses/create-license';
export * from '@/lib/licensing/licenses/edit-license';
export { checkoutLicenseFile, downloadLicenseFile } from '@/lib/licensing/files/file-operations';
export * from '@/lib/licensing/licenses/hold-license';
export { getLicenseKey, replaceLicenseKey } from '@/lib/licensing/licenses/key-operations';
export * from '@/lib/licensing/licenses/list-licenses';
export * from '@/lib/licensing/licenses/renew-license';
export * from '@/lib/licensing/licenses/transfer-license';
export * from '@/lib/data/reports/operations';
export * from '@/lib/runtime/offline/operations';
export * from '@/lib/data/overview/get-overview';
export * from '@/lib/runtime/activate';
export * from '@/lib/runtime/consume';
export * from '@/lib/runtime/deactivate';
export * from '@/lib/runtime/floating';
export * from '@/lib/runtime/validate';
export * from '@/lib/data/search/search-operation';
export * from '@/lib/vendor/signing/key-operations';
export { getJwks, listPublicKeys } from '@/lib/vendor/signing/public-keys';
export * from '@/lib/sales/stripe/account-operations';
export * from '@/lib/sales/stripe/event-operations';
export * from '@/lib/sales/stripe/price-operations';
export * from '@/lib/sales/stripe/receive-event';
export * from './system/operations';
export {
  assignLicenseFeature,
  listLicenseFeatures,
  removeLicenseFeature,
  removeLicenseFeatureByField,
} from '@/lib/licensing/usage/license-features';
export * from '@/lib/licensing/usage/usage-operations';
export * from '@/lib/sales/wallets/operations';
export * from '@/lib/vendor/webhooks/delivery-operations';
export {
  createWebhookEndpoint,
  deleteWebhookEndpoint,
  getWebhookEndpoint,
  listWebhookEndpoints,
  updateWebhookEndpoint,
} from '@/lib/vendor/webhooks/endpoints';
export * from '@/lib/delivery/releases/check-for-update';
export * from '@/lib/delivery/releases/count-reach';
export * from '@/lib/delivery/releases/file-operations';
export * from '@/lib/delivery/releases/operations';
