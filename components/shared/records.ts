// What the screens show is what the API sends, so these types follow from the operations.
import type * as operations from '@/lib/app/operations';

type Answer<Id extends keyof typeof operations> = (typeof operations)[Id] extends {
  run(...args: never[]): Promise<infer Result>;
}
  ? Result
  : never;

type Item<Id extends keyof typeof operations> =
  Answer<Id> extends { items: (infer Row)[] } ? Row : never;

export type ApiToken = Item<'listAPIKeys'>;
export type AuditEvent = Item<'listEvents'>;
export type BulkChange = Answer<'getBulkChange'>;
export type Content = Answer<'getContent'>;
export type Customer = Answer<'getCustomer'>;
export type Device = Answer<'getLicenseDevice'>;
export type Feature = Answer<'getFeature'>;
export type FieldDefinition = Answer<'getProductCustomFieldDefinition'>;
export type FieldValue = Item<'listLicenseCustomFieldValues'>;
export type FormatKey = Item<'listFormatKeys'>;
export type Inspection = Answer<'inspectLicenseFile'>;
export type License = Answer<'getLicense'>;
export type LicenseFeature = Item<'listLicenseFeatures'>;
export type Mail = Item<'listMail'>;
export type Order = Answer<'getOrder'>;
export type OverviewDay = Answer<'getOverview'>['days'][number];
export type Policy = Answer<'getPolicy'>;
export type Product = Answer<'getProduct'>;
export type Refusal = Item<'listLicenseRefusals'>;
export type SigningKey = Item<'listSigningKeys'>;
export type Subscription = Answer<'getSubscription'>;
export type StripeEvent = Item<'listStripeEvents'>;
export type StripePrice = Item<'listStripePrices'>;
export type StripeSettings = Answer<'getStripeSettings'>;
export type Version = Answer<'getProductVersion'>;
export type Webhook = Answer<'getWebhookEndpoint'>;
export type WebhookDelivery = Item<'listWebhookDeliveries'>;
