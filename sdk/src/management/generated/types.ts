// Made from the OpenAPI document by `npm run management-client`. Do not edit.
/* eslint max-lines: off */

export interface Operations {
  assignLicenseFeature: {
    input: {
      feature_id: string;
      enabled?: boolean;
      max_consumptions?: number | null;
      expires_at?: string | null;
      metadata?: {
        [k: string]: unknown;
      };
      id: string;
    };
    output: LicenseFeature;
  };
  blacklistLicenseDevice: {
    input: {
      id: string;
      device_id: string;
    };
    output: Device;
  };
  checkWalletGrant: {
    input: {
      id: string;
    };
  };
  checkoutLicenseFile: {
    input: {
      format?: 'licet' | 'device-token' | 'rsa-json' | 'signed-json' | 'smc-pem';
      /**
       * Binds the file to this machine. For device-token and smc-pem, its MAC address.
       */
      fingerprint?: string;
      id: string;
    };
    output: LicenseFile;
  };
  confirmLicenseDevice: {
    input: {
      id: string;
      device_id: string;
    };
    output: Device;
  };
  countLicenses: {
    input: {
      /**
       * A key, also within other text, its last four or shown name, a request id, a wallet address, the start of a host name, or part of a customer's name or email address or of an order's id.
       */
      q?: string;
      status?: 'active' | 'suspended' | 'expired' | 'revoked' | 'grace_period';
      detailed_status?:
        | 'active'
        | 'grace_period'
        | 'degraded'
        | 'not_started'
        | 'unpaid'
        | 'suspended'
        | 'expired'
        | 'revoked';
      product_id?: string;
      policy_id?: string;
      customer_id?: string;
      order_id?: string;
      subscription_id?: string;
      expires_before?: string;
      expires_after?: string;
      /**
       * Counted from now.
       */
      expires?:
        | 'next_7_days'
        | 'next_30_days'
        | 'next_90_days'
        | 'last_7_days'
        | 'last_30_days'
        | 'last_90_days'
        | 'never';
      /**
       * Inclusive.
       */
      expires_from?: string;
      /**
       * Inclusive. A date alone lasts to its end.
       */
      expires_to?: string;
      /**
       * Inclusive.
       */
      created_from?: string;
      /**
       * Inclusive. A date alone lasts to its end.
       */
      created_to?: string;
      /**
       * The licenses that this bulk change was for.
       */
      bulk_change_id?: string;
      /**
       * With bulk_change_id: what became of them.
       */
      bulk_outcome?: 'waiting' | 'changed' | 'skipped';
    };
    output: {
      count: number;
    };
  };
  createAPIKey: {
    input: {
      name: string;
      scopes?: (
        | 'admin'
        | 'product:read'
        | 'product:write'
        | 'license:read'
        | 'license:write'
        | 'device:write'
        | 'event:read'
        | 'webhook:write'
        | 'report:read'
        | 'report:export'
        | 'release:write'
      )[];
      allowed_cidrs?: string[];
      /**
       * Confines the token to these products.
       */
      product_ids?: string[];
      expires_at?: string | null;
    };
    output: {
      api_key: APIKey;
      token: string;
    };
  };
  createBulkChange: {
    input: {
      action: 'renew' | 'suspend' | 'reinstate';
      /**
       * For renew.
       */
      extend_by_days?: number;
      license_ids?: string[];
      /**
       * Instead of license_ids: all that the list gives for these.
       */
      filters?: {
        /**
         * A key, also within other text, its last four or shown name, a request id, a wallet address, the start of a host name, or part of a customer's name or email address or of an order's id.
         */
        q?: string;
        status?: 'active' | 'suspended' | 'expired' | 'revoked' | 'grace_period';
        detailed_status?:
          | 'active'
          | 'grace_period'
          | 'degraded'
          | 'not_started'
          | 'unpaid'
          | 'suspended'
          | 'expired'
          | 'revoked';
        product_id?: string;
        policy_id?: string;
        customer_id?: string;
        order_id?: string;
        subscription_id?: string;
        expires_before?: string;
        expires_after?: string;
        /**
         * Counted from now.
         */
        expires?:
          | 'next_7_days'
          | 'next_30_days'
          | 'next_90_days'
          | 'last_7_days'
          | 'last_30_days'
          | 'last_90_days'
          | 'never';
        /**
         * Inclusive.
         */
        expires_from?: string;
        /**
         * Inclusive. A date alone lasts to its end.
         */
        expires_to?: string;
        /**
         * Inclusive.
         */
        created_from?: string;
        /**
         * Inclusive. A date alone lasts to its end.
         */
        created_to?: string;
        /**
         * The licenses that this bulk change was for.
         */
        bulk_change_id?: string;
        /**
         * With bulk_change_id: what became of them.
         */
        bulk_outcome?: 'waiting' | 'changed' | 'skipped';
      };
      /**
       * Refuses the change if another number of licenses matches.
       */
      expected_count?: number;
    };
    output: BulkChange;
  };
  createContent: {
    input: {
      file: Blob | Uint8Array | string;
      id: string;
      /**
       * Where it goes in the app's folder, such as config/app.json.
       */
      path: string;
      /**
       * Unique within the product. Defaults to the path.
       */
      name?: string;
      /**
       * How it is written into that file. Defaults to replace.
       */
      mode?: 'replace' | 'append' | 'prepend';
      /**
       * Only licenses with this feature receive it.
       */
      feature_id?: ('' | null) | string;
    };
    output: Content;
  };
  createCustomer: {
    input: {
      name: string;
      /**
       * Defaults to a slug of the name.
       */
      code?: string;
      email?: ('' | null) | string;
      metadata?: {
        [k: string]: unknown;
      };
    };
    output: Customer;
  };
  createFeature: {
    input: {
      name: string;
      /**
       * Defaults to a slug of the name.
       */
      code?: string;
      /**
       * Turned off while a license is degraded.
       */
      advanced?: boolean;
      metadata?: {
        [k: string]: unknown;
      };
      id: string;
    };
    output: Feature;
  };
  createFormatKey: {
    input: {
      format:
        | 'device-token'
        | 'rsa-json'
        | 'signed-json'
        | 'smc-pem'
        | 'tablepro'
        | 'licenseseat'
        | 'devpayr';
      /**
       * PEM or a JWK; for smc-pem and devpayr, the secret.
       */
      private_key?: string;
      /**
       * Takes the place of the present key, if there is one.
       */
      replace?: boolean;
      id: string;
    };
    output: FormatKey;
  };
  createLicense: {
    input: {
      policy_id: string;
      customer_id?: ('' | null) | string;
      customer_email?: ('' | null) | string;
      customer_name?: ('' | null) | string;
      order_id?: ('' | null) | string;
      subscription_id?: ('' | null) | string;
      starts_at?: string | null;
      /**
       * Defaults to the end of the policy's duration.
       */
      expires_at?: string | null;
      /**
       * Perpetual licenses only: versions released later are not covered.
       */
      maintenance_expires_at?: string | null;
      /**
       * Overrides the policy's.
       */
      max_activations?: number | null;
      /**
       * Locks the license to one machine.
       */
      fingerprint?: ('' | null) | string;
      /**
       * Overrides the product's.
       */
      domains?: string[];
      version_range?: ('' | null) | string;
      config?: {
        [k: string]: string;
      };
      metadata?: {
        [k: string]: unknown;
      };
      product_id: string;
      /**
       * An existing key to keep, instead of a new one.
       */
      key?: string;
    };
    output: {
      license: License;
      license_key: string;
    };
  };
  createOrder: {
    input: {
      customer_id?: ('' | null) | string;
      external_system: string;
      external_id: string;
      metadata?: {
        [k: string]: unknown;
      };
      subscription_id?: ('' | null) | string;
      status: 'pending' | 'paid' | 'fulfilled' | 'canceled' | 'refunded';
      period_start?: string | null;
      period_end?: string | null;
      id: string;
    };
    output: Order;
  };
  createPolicy: {
    input: {
      name: string;
      /**
       * Defaults to a slug of the name.
       */
      code?: string;
      /**
       * Required on create.
       */
      license_type?: 'perpetual' | 'time_limited' | 'subscription' | 'trial' | 'consumption';
      /**
       * Devices at once; 0 means no limit.
       */
      max_activations?: number;
      /**
       * Whether validate, only activate, or staff bind a device.
       */
      binding?: 'automatic' | 'explicit' | 'approval';
      /**
       * Hardware parts that must agree.
       */
      fingerprint_match_threshold?: number;
      /**
       * A silent device loses its seat after the timeout.
       */
      require_heartbeat?: boolean;
      /**
       * The life of a lease or seat without a heartbeat.
       */
      floating_timeout_minutes?: number;
      allow_vm?: boolean;
      allow_container?: boolean;
      customer_can_free_seats?: boolean;
      /**
       * A license that lists no domain runs on none.
       */
      require_domain?: boolean;
      /**
       * A domain lock does not hold on localhost.
       */
      allow_localhost?: boolean;
      /**
       * How many a customer may list; 0 leaves them to staff.
       */
      max_domains?: number;
      /**
       * Refuses a license whose order or subscription is unpaid.
       */
      require_payment?: boolean;
      /**
       * 0 means no limit.
       */
      max_transfers?: number;
      /**
       * After expiry, everything still works, with a warning.
       */
      grace_period_days?: number;
      /**
       * After the grace period, advanced features are off.
       */
      degraded_period_days?: number;
      /**
       * How long before expiry the customer is told; 0 means never.
       */
      reminder_days?: number;
      /**
       * Gives next_check_at.
       */
      validation_interval_minutes?: number;
      /**
       * How long an answer is trusted during an outage.
       */
      offline_grace_days?: number;
      allow_offline_activation?: boolean;
      /**
       * If false, customers get only files bound to a device.
       */
      allow_unbound_files?: boolean;
      /**
       * The least steady releases that a license gets.
       */
      release_channel?: 'stable' | 'rc' | 'beta' | 'alpha';
      /**
       * An expired license still downloads what came out before it expired.
       */
      keep_releases_after_expiry?: boolean;
      /**
       * Sets a new license's expiry.
       */
      duration_days?: number | null;
      /**
       * Floating seats; 0 means none.
       */
      max_floating_users?: number | null;
      /**
       * How many of the seats containers may take; 0 means no limit.
       */
      max_container_instances?: number | null;
      /**
       * A file stops working this long after it is made.
       */
      file_lifetime_days?: number | null;
      feature_ids?: string[];
      config?: {
        [k: string]: string;
      };
      metadata?: {
        [k: string]: unknown;
      };
      /**
       * Another name for license_type.
       */
      type?: 'perpetual' | 'time_limited' | 'subscription' | 'trial' | 'consumption';
      /**
       * Another name for max_activations.
       */
      max_devices?: number;
      id: string;
    };
    output: Policy;
  };
  createProduct: {
    input: {
      name: string;
      /**
       * Defaults to a slug of the name.
       */
      code?: string;
      /**
       * What new license keys start with. May be empty; defaults to the start of the code.
       */
      key_prefix?: string | null;
      /**
       * Locks the licenses that list no domains of their own.
       */
      domains?: string[];
      /**
       * Other systems' protocols that its licenses answer in. None by default.
       */
      dialects?: ('licentric' | 'tablepro' | 'licenseseat' | 'devpayr')[];
      metadata?: {
        [k: string]: unknown;
      };
    };
    output: Product;
  };
  createProductCustomFieldDefinition: {
    input: {
      name: string;
      /**
       * Defaults to a slug of the name.
       */
      code?: string;
      /**
       * A required value cannot be cleared.
       */
      is_required?: boolean;
      enum_options?: string[];
      metadata?: {
        [k: string]: unknown;
      };
      resource_type: 'license' | 'customer';
      value_type: 'string' | 'integer' | 'boolean' | 'datetime' | 'enum';
      id: string;
    };
    output: FieldDefinition;
  };
  createProductVersion: {
    input: {
      version: string;
      /**
       * Defaults to the moment it is published.
       */
      released_at?: string;
      /**
       * Defaults to what the number's label says.
       */
      channel?: 'stable' | 'rc' | 'beta' | 'alpha';
      /**
       * In Markdown.
       */
      notes?: string;
      /**
       * A license needs all of them to download it.
       */
      feature_ids?: string[];
      metadata?: {
        [k: string]: unknown;
      };
      /**
       * Defaults to published.
       */
      status?: 'draft' | 'published';
      id: string;
    };
    output: Version;
  };
  createReportExport: {
    input: {
      report_kind:
        | 'activities'
        | 'usage-ledger'
        | 'usage-summary'
        | 'license-audit'
        | 'customer-summary'
        | 'subscription-settlement'
        | 'licenses'
        | 'complete';
      format?: 'json' | 'csv';
      /**
       * Those of the report, or of the license list plus `ids`.
       */
      filters?: {
        [k: string]: unknown;
      };
    };
    output: ReportExport;
  };
  createSubscription: {
    input: {
      customer_id?: ('' | null) | string;
      external_system: string;
      external_id: string;
      metadata?: {
        [k: string]: unknown;
      };
      status: 'trialing' | 'active' | 'past_due' | 'paused' | 'canceled';
      current_period_start: string;
      current_period_end: string;
      cancel_at_period_end?: boolean;
      /**
       * Needs the status canceled.
       */
      canceled_at?: string | null;
      id: string;
    };
    output: Subscription;
  };
  createWebhookEndpoint: {
    input: {
      name: string;
      url: string;
      /**
       * Empty means every type.
       */
      event_types?: string[];
      /**
       * Defaults to a random one.
       */
      secret?: string;
      is_active?: boolean;
    };
    output: {
      webhook: Webhook;
      secret: string;
    };
  };
  deleteContent: {
    input: {
      id: string;
    };
  };
  deleteCustomer: {
    input: {
      id: string;
    };
  };
  deleteFeature: {
    input: {
      id: string;
    };
  };
  deleteFormatKey: {
    input: {
      id: string;
    };
  };
  deleteLicense: {
    input: {
      id: string;
    };
  };
  deleteOrder: {
    input: {
      id: string;
    };
  };
  deletePolicy: {
    input: {
      id: string;
    };
  };
  deleteProduct: {
    input: {
      id: string;
    };
  };
  deleteProductCustomFieldDefinition: {
    input: {
      id: string;
      field_id: string;
    };
  };
  deleteProductVersion: {
    input: {
      id: string;
    };
  };
  deleteReleaseFile: {
    input: {
      id: string;
    };
  };
  deleteReportExport: {
    input: {
      id: string;
    };
  };
  deleteSubscription: {
    input: {
      id: string;
    };
  };
  deleteWalletGrant: {
    input: {
      id: string;
    };
  };
  deleteWebhookEndpoint: {
    input: {
      id: string;
    };
  };
  disconnectStripe: {
    input: Record<string, never>;
  };
  dismissMail: {
    input: {
      id: string;
    };
    output: Mail;
  };
  dismissStripeEvent: {
    input: {
      id: string;
    };
    output: StripeEvent;
  };
  downloadLicenseFile: {
    input: {
      id: string;
      format?: 'licet' | 'device-token' | 'rsa-json' | 'signed-json' | 'smc-pem';
      /**
       * Binds the file to this machine. For device-token and smc-pem, its MAC address.
       */
      fingerprint?: string;
    };
    output: string;
  };
  downloadReportExport: {
    input: {
      id: string;
    };
    output: string;
  };
  exchangeOfflineFile: {
    input: {
      file: string;
      id: string;
    };
    output: {
      file?: string;
      filename?: string;
      kind: 'request' | 'deactivation';
      /**
       * What the machine cannot do with this file, and the next step.
       */
      notice?: string;
    };
  };
  getAttention: {
    input: Record<string, never>;
    output: {
      items: AttentionItem[];
    };
  };
  getBranding: {
    input: Record<string, never>;
    output: Branding;
  };
  getBulkChange: {
    input: {
      id: string;
    };
    output: BulkChange;
  };
  getContent: {
    input: {
      id: string;
    };
    output: Content;
  };
  getContentBytes: {
    input: {
      id: string;
    };
    output: {
      path: string;
      base64: string;
    };
  };
  getCustomer: {
    input: {
      id: string;
    };
    output: Customer;
  };
  getCustomerCustomFieldValue: {
    input: {
      id: string;
      field_id: string;
    };
    output: FieldValue;
  };
  getCustomerSummary: {
    input: {
      /**
       * Clamped to 200.
       */
      limit?: number;
      cursor?: string;
      /**
       * From this time on. A date means the start of that day.
       */
      from?: string;
      /**
       * Up to this time. A date includes that whole day.
       */
      to?: string;
      product_id?: string;
      customer_id?: string;
      license_id?: string;
      feature_code?: string;
    };
    item: CustomerSummaryRow;
  };
  getFeature: {
    input: {
      id: string;
    };
    output: Feature;
  };
  getFormatKeySecret: {
    input: {
      id: string;
    };
    output: {
      secret: string;
    };
  };
  getLicense: {
    input: {
      id: string;
    };
    output: License;
  };
  getLicenseAudit: {
    input: {
      /**
       * Clamped to 200.
       */
      limit?: number;
      cursor?: string;
      /**
       * From this time on. A date means the start of that day.
       */
      from?: string;
      /**
       * Up to this time. A date includes that whole day.
       */
      to?: string;
      product_id?: string;
      customer_id?: string;
      license_id?: string;
      feature_code?: string;
    };
    item: LicenseAuditRow;
  };
  getLicenseCustomFieldValue: {
    input: {
      id: string;
      field_id: string;
    };
    output: FieldValue;
  };
  getLicenseDevice: {
    input: {
      id: string;
      device_id: string;
    };
    output: Device;
  };
  getLicenseKey: {
    input: {
      id: string;
    };
    output: {
      license_key: string;
    };
  };
  getOrder: {
    input: {
      id: string;
    };
    output: Order;
  };
  getOverview: {
    input: {
      /**
       * Up to today.
       */
      days?: number;
      product_id?: string;
    };
    output: {
      /**
       * Oldest first.
       */
      days: OverviewDay[];
    };
  };
  getPolicy: {
    input: {
      id: string;
    };
    output: Policy;
  };
  getProduct: {
    input: {
      id: string;
    };
    output: Product;
  };
  getProductCustomFieldDefinition: {
    input: {
      id: string;
      field_id: string;
    };
    output: FieldDefinition;
  };
  getProductVersion: {
    input: {
      id: string;
    };
    output: Version;
  };
  getReleaseReach: {
    input: {
      id: string;
    };
    output: ReleaseReach;
  };
  getReportExport: {
    input: {
      id: string;
    };
    output: ReportExport;
  };
  getStripeSettings: {
    input: Record<string, never>;
    output: StripeSettings;
  };
  getSubscription: {
    input: {
      id: string;
    };
    output: Subscription;
  };
  getSubscriptionSettlement: {
    input: {
      /**
       * Clamped to 200.
       */
      limit?: number;
      cursor?: string;
      /**
       * From this time on. A date means the start of that day.
       */
      from?: string;
      /**
       * Up to this time. A date includes that whole day.
       */
      to?: string;
      product_id?: string;
      customer_id?: string;
      license_id?: string;
      feature_code?: string;
    };
    item: SubscriptionSettlementRow;
  };
  getUsageSummary: {
    input: {
      /**
       * Clamped to 200.
       */
      limit?: number;
      cursor?: string;
      /**
       * From this time on. A date means the start of that day.
       */
      from?: string;
      /**
       * Up to this time. A date includes that whole day.
       */
      to?: string;
      product_id?: string;
      customer_id?: string;
      license_id?: string;
      feature_code?: string;
      /**
       * Hours or days, in UTC.
       */
      bucket?: '1h' | '1d';
      /**
       * Any of feature, product, customer, license, with commas.
       */
      group_by?: string;
    };
    item: UsageSummaryRow;
  };
  getWalletGrant: {
    input: {
      id: string;
    };
    output: WalletGrant;
  };
  getWebhookEndpoint: {
    input: {
      id: string;
    };
    output: Webhook;
  };
  importLicenses: {
    input: {
      file: Blob | Uint8Array | string;
      /**
       * For rows that name no product of yours.
       */
      product_id?: string;
      /**
       * For new licenses whose row names no policy of yours.
       */
      policy_id?: string;
      /**
       * Checks and counts, and stores nothing.
       */
      dry_run?: boolean | string;
      /**
       * How to read a date such as 01/02/2030.
       */
      date_order?: 'day_first' | 'month_first';
      /**
       * Of a CSV file, where it cannot be worked out.
       */
      encoding?: string;
      /**
       * Defaults to the first with a column of keys.
       */
      sheet?: string;
      /**
       * The field of each column in order, with commas. An empty one is not imported, and `auto` goes by its header.
       */
      columns?: string;
      /**
       * Whose export this is. By default its headers tell.
       */
      preset?: 'gumroad' | 'edd' | 'woocommerce' | 'lemon_squeezy' | 'activations' | 'none';
      /**
       * The fields of single columns: `Valid to=expires_at,Notes=ignore`.
       */
      map?: string;
      /**
       * What cells mean: `Refunded:1=revoked,Refunded:0=active`. `*` is any other text, and `skip` leaves the row out.
       */
      values?: string;
      /**
       * Adds `reading`: how the file was understood, and what comes of it.
       */
      explain?: boolean | string;
      /**
       * Adds `refused`: each row that gives no working key, and why.
       */
      list_refused?: boolean | string;
    };
    output: ImportResult;
  };
  importSigningKey: {
    input: {
      /**
       * Ed25519: PEM, a JWK, or its seed in base64 or hex.
       */
      private_key: string;
      /**
       * The raw public half that you expect, in base64. A key with another is refused.
       */
      public_key?: string;
    };
    output: SigningKey;
  };
  inspectLicenseFile: {
    input: {
      file: string;
      /**
       * The machine that it should work on.
       */
      fingerprint?: string;
    };
    output: Inspection;
  };
  listAPIKeys: {
    input: {
      /**
       * Clamped to 200.
       */
      limit?: number;
      cursor?: string;
    };
    item: APIKey;
  };
  listActivities: {
    input: {
      /**
       * Clamped to 200.
       */
      limit?: number;
      cursor?: number;
      /**
       * From this time on. A date means the start of that day.
       */
      from?: string;
      /**
       * Up to this time. A date includes that whole day.
       */
      to?: string;
      product_id?: string;
      customer_id?: string;
      license_id?: string;
      feature_code?: string;
    };
    item: Activity;
  };
  listBulkChanges: {
    input: {
      /**
       * Clamped to 200.
       */
      limit?: number;
      cursor?: string;
    };
    item: BulkChange;
  };
  listContent: {
    input: {
      id: string;
      /**
       * Clamped to 200.
       */
      limit?: number;
      cursor?: string;
    };
    item: Content;
  };
  listCustomerCustomFieldValues: {
    input: {
      id: string;
      /**
       * Clamped to 200.
       */
      limit?: number;
      cursor?: string;
    };
    item: FieldValue;
  };
  listCustomers: {
    input: {
      /**
       * Clamped to 200.
       */
      limit?: number;
      cursor?: string;
      /**
       * A minus reverses the order. The default is -created_at.
       */
      sort?: 'created_at' | '-created_at' | 'name' | '-name';
      /**
       * Part of a name, code or email address.
       */
      q?: string;
    };
    item: Customer;
  };
  listEvents: {
    input: {
      /**
       * Clamped to 200.
       */
      limit?: number;
      cursor?: number;
      /**
       * Only events with a higher sequence, oldest first.
       */
      after?: number;
      /**
       * A key, a license's or request's id, or any text of an event. Text is looked for in 10000 events at a time, so a page may be short and still have a next_cursor.
       */
      q?: string;
      event_type?: string;
      resource_type?: string;
      resource_id?: string;
      actor_type?: 'api_key' | 'license' | 'oidc_subject' | 'system';
      /**
       * Events of this license and of its devices.
       */
      license_id?: string;
    };
    item: Event;
  };
  listFeaturesByProduct: {
    input: {
      id: string;
      /**
       * Clamped to 200.
       */
      limit?: number;
      cursor?: string;
    };
    item: Feature;
  };
  listFormatKeys: {
    input: {
      id: string;
      /**
       * Clamped to 200.
       */
      limit?: number;
      cursor?: string;
    };
    item: FormatKey;
  };
  listImports: {
    input: {
      /**
       * Clamped to 200.
       */
      limit?: number;
      cursor?: string;
    };
    item: Import;
  };
  listLicenseCustomFieldValues: {
    input: {
      id: string;
      /**
       * Clamped to 200.
       */
      limit?: number;
      cursor?: string;
    };
    item: FieldValue;
  };
  listLicenseDevices: {
    input: {
      id: string;
      /**
       * Clamped to 200.
       */
      limit?: number;
      cursor?: string;
      /**
       * An id, or part of a hostname, fingerprint or container identifier.
       */
      q?: string;
      /**
       * Only devices that hold a floating seat.
       */
      floating?: 'true';
      status?: 'pending' | 'rejected' | 'blacklisted';
    };
    item: Device;
  };
  listLicenseFeatures: {
    input: {
      id: string;
      /**
       * Clamped to 200.
       */
      limit?: number;
      cursor?: string;
    };
    item: LicenseFeature;
  };
  listLicenseRefusals: {
    input: {
      id: string;
      /**
       * Clamped to 200.
       */
      limit?: number;
      cursor?: string;
    };
    item: RecentRefusal;
  };
  listLicenseUsage: {
    input: {
      id: string;
      /**
       * Clamped to 200.
       */
      limit?: number;
      cursor?: string;
      feature_code?: string;
    };
    item: UsageEntry;
  };
  listLicenses: {
    input: {
      /**
       * Clamped to 200.
       */
      limit?: number;
      cursor?: string;
      /**
       * A minus reverses the order. The default is -created_at.
       */
      sort?: 'created_at' | '-created_at' | 'expires_at' | '-expires_at';
      /**
       * A key, also within other text, its last four or shown name, a request id, a wallet address, the start of a host name, or part of a customer's name or email address or of an order's id.
       */
      q?: string;
      status?: 'active' | 'suspended' | 'expired' | 'revoked' | 'grace_period';
      detailed_status?:
        | 'active'
        | 'grace_period'
        | 'degraded'
        | 'not_started'
        | 'unpaid'
        | 'suspended'
        | 'expired'
        | 'revoked';
      product_id?: string;
      policy_id?: string;
      customer_id?: string;
      order_id?: string;
      subscription_id?: string;
      expires_before?: string;
      expires_after?: string;
      /**
       * Counted from now.
       */
      expires?:
        | 'next_7_days'
        | 'next_30_days'
        | 'next_90_days'
        | 'last_7_days'
        | 'last_30_days'
        | 'last_90_days'
        | 'never';
      /**
       * Inclusive.
       */
      expires_from?: string;
      /**
       * Inclusive. A date alone lasts to its end.
       */
      expires_to?: string;
      /**
       * Inclusive.
       */
      created_from?: string;
      /**
       * Inclusive. A date alone lasts to its end.
       */
      created_to?: string;
      /**
       * The licenses that this bulk change was for.
       */
      bulk_change_id?: string;
      /**
       * With bulk_change_id: what became of them.
       */
      bulk_outcome?: 'waiting' | 'changed' | 'skipped';
    };
    item: License;
  };
  listMail: {
    input: {
      /**
       * Clamped to 200.
       */
      limit?: number;
      cursor?: string;
      /**
       * Part of an address or a subject.
       */
      q?: string;
      status?: 'queued' | 'retrying' | 'sent' | 'failed' | 'not_sent' | 'dismissed';
    };
    item: Mail;
  };
  listPendingBindings: {
    input: {
      /**
       * Clamped to 200.
       */
      limit?: number;
      cursor?: string;
      product_id?: string;
    };
    item: Device;
  };
  listPolicies: {
    input: {
      /**
       * Clamped to 200.
       */
      limit?: number;
      cursor?: string;
      product_id?: string;
      /**
       * Part of a name or code.
       */
      q?: string;
    };
    item: Policy;
  };
  listPoliciesByProduct: {
    input: {
      id: string;
      /**
       * Clamped to 200.
       */
      limit?: number;
      cursor?: string;
    };
    item: Policy;
  };
  listProductCustomFieldDefinitions: {
    input: {
      id: string;
      /**
       * Clamped to 200.
       */
      limit?: number;
      cursor?: string;
    };
    item: FieldDefinition;
  };
  listProductOrders: {
    input: {
      id: string;
      /**
       * Clamped to 200.
       */
      limit?: number;
      cursor?: string;
      /**
       * A whole external id or, if no record has that, a part of one.
       */
      q?: string;
      status?: 'pending' | 'paid' | 'fulfilled' | 'canceled' | 'refunded';
    };
    item: Order;
  };
  listProductSubscriptions: {
    input: {
      id: string;
      /**
       * Clamped to 200.
       */
      limit?: number;
      cursor?: string;
      /**
       * A whole external id or, if no record has that, a part of one.
       */
      q?: string;
      status?: 'trialing' | 'active' | 'past_due' | 'paused' | 'canceled';
    };
    item: Subscription;
  };
  listProductVersions: {
    input: {
      id: string;
      /**
       * Clamped to 200.
       */
      limit?: number;
      cursor?: string;
    };
    item: Version;
  };
  listProducts: {
    input: {
      /**
       * Clamped to 200.
       */
      limit?: number;
      cursor?: string;
      /**
       * A minus reverses the order. The default is -created_at.
       */
      sort?: 'created_at' | '-created_at';
      /**
       * Part of a name or code.
       */
      q?: string;
    };
    item: Product;
  };
  listReportExports: {
    input: {
      /**
       * Clamped to 200.
       */
      limit?: number;
      cursor?: string;
    };
    item: ReportExport;
  };
  listSigningKeys: {
    input: {
      /**
       * Clamped to 200.
       */
      limit?: number;
      cursor?: string;
    };
    item: SigningKey;
  };
  listStripeEvents: {
    input: {
      /**
       * Clamped to 200.
       */
      limit?: number;
      cursor?: string;
      status?: 'pending' | 'handled' | 'retrying' | 'needs_attention' | 'dismissed';
    };
    item: StripeEvent;
  };
  listStripePrices: {
    input: {
      /**
       * Clamped to 200.
       */
      limit?: number;
      cursor?: string;
    };
    item: StripePrice;
  };
  listUsageLedger: {
    input: {
      /**
       * Clamped to 200.
       */
      limit?: number;
      cursor?: string;
      /**
       * From this time on. A date means the start of that day.
       */
      from?: string;
      /**
       * Up to this time. A date includes that whole day.
       */
      to?: string;
      product_id?: string;
      customer_id?: string;
      license_id?: string;
      feature_code?: string;
    };
    item: UsageLedgerRow;
  };
  listWebhookDeliveries: {
    input: {
      id: string;
      /**
       * Clamped to 200.
       */
      limit?: number;
      cursor?: string;
      status?: 'pending' | 'delivered' | 'failed';
      /**
       * failed is retrying and given_up together.
       */
      outcome?: 'failed' | 'queued' | 'retrying' | 'given_up' | 'missed' | 'resent' | 'delivered';
    };
    item: WebhookDelivery;
  };
  listWebhookEndpoints: {
    input: {
      /**
       * Clamped to 200.
       */
      limit?: number;
      cursor?: string;
    };
    item: Webhook;
  };
  mapStripePrice: {
    input: {
      price: string;
      /**
       * None for a price that is not for a license.
       */
      policy_id?: string | null;
      in_store?: boolean;
      /**
       * Offered by the store.
       */
      trial_days?: number | null;
    };
    output: StripePrice;
  };
  markSigningKeyCompromised: {
    input: {
      id: string;
    };
    output: SigningKey;
  };
  prepareRelease: {
    input: {
      version: string;
      /**
       * In Markdown.
       */
      notes?: string;
      /**
       * Defaults to what the number's label says.
       */
      channel?: 'stable' | 'rc' | 'beta' | 'alpha';
      id: string;
    };
    output: Version;
  };
  publishRelease: {
    input: {
      id: string;
    };
    output: Version;
  };
  reconcileStripe: {
    input: Record<string, never>;
  };
  reinstateLicense: {
    input: {
      id: string;
    };
    output: License;
  };
  rejectLicenseDevice: {
    input: {
      id: string;
      device_id: string;
    };
    output: Device;
  };
  removeLicenseFeature: {
    input: {
      id: string;
      feature_id: string;
    };
  };
  removeLicenseFeatureByField: {
    input: {
      feature_id?: string;
      id: string;
    };
  };
  renewLicense: {
    input: {
      expires_at?: string;
      /**
       * Counted from the expiry while that lies ahead, else from now.
       */
      extend_by_days?: number;
      order_id?: string;
      subscription_id?: string;
      id: string;
    };
    output: License;
  };
  replaceContentBytes: {
    input: {
      file: Blob | Uint8Array | string;
      id: string;
    };
    output: Content;
  };
  replaceLicenseKey: {
    input: {
      id: string;
    };
    output: {
      license: License;
      license_key: string;
    };
  };
  resendMail: {
    input: {
      id: string;
    };
    output: Mail;
  };
  resendWebhookDeliveries: {
    input: {
      /**
       * Leaves out older deliveries.
       */
      since?: string;
      id: string;
    };
  };
  resendWebhookDelivery: {
    input: {
      id: string;
      delivery_id: string;
    };
    output: WebhookDelivery;
  };
  resetLicenseDevice: {
    input: {
      id: string;
      device_id: string;
    };
    output: Device;
  };
  resetLicenseUsage: {
    input: {
      feature_id?: string;
      feature_code?: string;
      /**
       * Raises the quota.
       */
      add_credits?: number;
      max_consumptions?: number;
      total_consumptions?: number;
      /**
       * Sets the total to 0.
       */
      reset_consumed?: boolean;
      id: string;
    };
    output: LicenseFeature;
  };
  retryStripeEvent: {
    input: {
      id: string;
    };
    output: StripeEvent;
  };
  revokeAPIKey: {
    input: {
      id: string;
    };
  };
  revokeLicense: {
    input: {
      id: string;
    };
    output: License;
  };
  rotateSigningKey: {
    input: Record<string, never>;
    output: SigningKey;
  };
  search: {
    input: {
      /**
       * What the lists of licenses and customers take, the start of a fingerprint or host name, or part of the id of an order or a subscription.
       */
      q: string;
    };
    output: {
      /**
       * Up to 5 of each kind. Customers only if the caller may list them.
       */
      hits: SearchHit[];
    };
  };
  sendTestMail: {
    input: {
      email: string;
    };
    output: Mail;
  };
  setWalletGrant: {
    input: {
      standard: 'erc721' | 'erc1155';
      chain_id: number;
      contract: string;
      /**
       * Required for erc1155. Without it, any token of an erc721 collection will do.
       */
      token_id?: ('' | null) | string;
      /**
       * A JSON-RPC node of that chain. Required at first, and kept if it is left out later.
       */
      rpc_url?: string;
      id: string;
    };
    output: WalletGrant;
  };
  stopBulkChange: {
    input: {
      id: string;
    };
    output: BulkChange;
  };
  suspendLicense: {
    input: {
      id: string;
    };
    output: License;
  };
  testWebhookEndpoint: {
    input: {
      id: string;
    };
    output: WebhookDelivery;
  };
  transferLicense: {
    input: {
      customer_id?: ('' | null) | string;
      customer_email?: ('' | null) | string;
      customer_name?: ('' | null) | string;
      reset_devices?: boolean;
      /**
       * Ends the key that the last owner knows.
       */
      replace_key?: boolean;
      id: string;
    };
    output: TransferredLicense;
  };
  unblacklistLicenseDevice: {
    input: {
      id: string;
      device_id: string;
    };
    output: Device;
  };
  undoBulkChange: {
    input: {
      id: string;
    };
    output: BulkChange;
  };
  undoImport: {
    input: {
      id: string;
    };
    output: Import;
  };
  unmapStripePrice: {
    input: {
      id: string;
    };
  };
  updateBranding: {
    input: {
      name?: string;
      color?: ('' | null) | string;
      /**
       * A PNG, JPEG, GIF, WebP or SVG of up to 256 KiB, in base64 or as a data URL.
       */
      logo?: ('' | null) | string;
    };
    output: Branding;
  };
  updateContent: {
    input: {
      /**
       * Where it goes in the app's folder, such as config/app.json.
       */
      path?: string;
      /**
       * Unique within the product. Defaults to the path.
       */
      name?: string;
      /**
       * How it is written into that file. Defaults to replace.
       */
      mode?: 'replace' | 'append' | 'prepend';
      /**
       * Only licenses with this feature receive it.
       */
      feature_id?: ('' | null) | string;
      id: string;
    };
    output: Content;
  };
  updateCustomer: {
    input: {
      name?: string;
      /**
       * Defaults to a slug of the name.
       */
      code?: string;
      email?: ('' | null) | string;
      metadata?: {
        [k: string]: unknown;
      };
      id: string;
    };
    output: Customer;
  };
  updateFeature: {
    input: {
      name?: string;
      /**
       * Defaults to a slug of the name.
       */
      code?: string;
      /**
       * Turned off while a license is degraded.
       */
      advanced?: boolean;
      metadata?: {
        [k: string]: unknown;
      };
      id: string;
    };
    output: Feature;
  };
  updateLicense: {
    input: {
      policy_id?: string;
      customer_id?: ('' | null) | string;
      customer_email?: ('' | null) | string;
      customer_name?: ('' | null) | string;
      order_id?: ('' | null) | string;
      subscription_id?: ('' | null) | string;
      starts_at?: string | null;
      /**
       * Defaults to the end of the policy's duration.
       */
      expires_at?: string | null;
      /**
       * Perpetual licenses only: versions released later are not covered.
       */
      maintenance_expires_at?: string | null;
      /**
       * Overrides the policy's.
       */
      max_activations?: number | null;
      /**
       * Locks the license to one machine.
       */
      fingerprint?: ('' | null) | string;
      /**
       * Overrides the product's.
       */
      domains?: string[];
      version_range?: ('' | null) | string;
      config?: {
        [k: string]: string;
      };
      metadata?: {
        [k: string]: unknown;
      };
      id: string;
    };
    output: License;
  };
  updateOrder: {
    input: {
      customer_id?: ('' | null) | string;
      external_system?: string;
      external_id?: string;
      metadata?: {
        [k: string]: unknown;
      };
      subscription_id?: ('' | null) | string;
      status?: 'pending' | 'paid' | 'fulfilled' | 'canceled' | 'refunded';
      period_start?: string | null;
      period_end?: string | null;
      id: string;
    };
    output: Order;
  };
  updatePolicy: {
    input: {
      name?: string;
      /**
       * Defaults to a slug of the name.
       */
      code?: string;
      /**
       * Required on create.
       */
      license_type?: 'perpetual' | 'time_limited' | 'subscription' | 'trial' | 'consumption';
      /**
       * Devices at once; 0 means no limit.
       */
      max_activations?: number;
      /**
       * Whether validate, only activate, or staff bind a device.
       */
      binding?: 'automatic' | 'explicit' | 'approval';
      /**
       * Hardware parts that must agree.
       */
      fingerprint_match_threshold?: number;
      /**
       * A silent device loses its seat after the timeout.
       */
      require_heartbeat?: boolean;
      /**
       * The life of a lease or seat without a heartbeat.
       */
      floating_timeout_minutes?: number;
      allow_vm?: boolean;
      allow_container?: boolean;
      customer_can_free_seats?: boolean;
      /**
       * A license that lists no domain runs on none.
       */
      require_domain?: boolean;
      /**
       * A domain lock does not hold on localhost.
       */
      allow_localhost?: boolean;
      /**
       * How many a customer may list; 0 leaves them to staff.
       */
      max_domains?: number;
      /**
       * Refuses a license whose order or subscription is unpaid.
       */
      require_payment?: boolean;
      /**
       * 0 means no limit.
       */
      max_transfers?: number;
      /**
       * After expiry, everything still works, with a warning.
       */
      grace_period_days?: number;
      /**
       * After the grace period, advanced features are off.
       */
      degraded_period_days?: number;
      /**
       * How long before expiry the customer is told; 0 means never.
       */
      reminder_days?: number;
      /**
       * Gives next_check_at.
       */
      validation_interval_minutes?: number;
      /**
       * How long an answer is trusted during an outage.
       */
      offline_grace_days?: number;
      allow_offline_activation?: boolean;
      /**
       * If false, customers get only files bound to a device.
       */
      allow_unbound_files?: boolean;
      /**
       * The least steady releases that a license gets.
       */
      release_channel?: 'stable' | 'rc' | 'beta' | 'alpha';
      /**
       * An expired license still downloads what came out before it expired.
       */
      keep_releases_after_expiry?: boolean;
      /**
       * Sets a new license's expiry.
       */
      duration_days?: number | null;
      /**
       * Floating seats; 0 means none.
       */
      max_floating_users?: number | null;
      /**
       * How many of the seats containers may take; 0 means no limit.
       */
      max_container_instances?: number | null;
      /**
       * A file stops working this long after it is made.
       */
      file_lifetime_days?: number | null;
      feature_ids?: string[];
      config?: {
        [k: string]: string;
      };
      metadata?: {
        [k: string]: unknown;
      };
      /**
       * Another name for license_type.
       */
      type?: 'perpetual' | 'time_limited' | 'subscription' | 'trial' | 'consumption';
      /**
       * Another name for max_activations.
       */
      max_devices?: number;
      id: string;
    };
    output: Policy;
  };
  updateProduct: {
    input: {
      name?: string;
      /**
       * Defaults to a slug of the name.
       */
      code?: string;
      /**
       * What new license keys start with. May be empty; defaults to the start of the code.
       */
      key_prefix?: string | null;
      /**
       * Locks the licenses that list no domains of their own.
       */
      domains?: string[];
      /**
       * Other systems' protocols that its licenses answer in. None by default.
       */
      dialects?: ('licentric' | 'tablepro' | 'licenseseat' | 'devpayr')[];
      metadata?: {
        [k: string]: unknown;
      };
      id: string;
    };
    output: Product;
  };
  updateProductCustomFieldDefinition: {
    input: {
      name?: string;
      /**
       * Defaults to a slug of the name.
       */
      code?: string;
      /**
       * A required value cannot be cleared.
       */
      is_required?: boolean;
      enum_options?: string[];
      metadata?: {
        [k: string]: unknown;
      };
      id: string;
      field_id: string;
    };
    output: FieldDefinition;
  };
  updateProductVersion: {
    input: {
      version?: string;
      released_at?: string;
      /**
       * Defaults to what the number's label says.
       */
      channel?: 'stable' | 'rc' | 'beta' | 'alpha';
      /**
       * In Markdown.
       */
      notes?: string;
      /**
       * A license needs all of them to download it.
       */
      feature_ids?: string[];
      metadata?: {
        [k: string]: unknown;
      };
      id: string;
    };
    output: Version;
  };
  updateStripeSettings: {
    input: {
      secret_key?: string;
      webhook_secret?: string;
      /**
       * The billing portal's login link. Customers who have not signed in as the buyer are sent there.
       */
      billing_login_url?: ('' | null) | string;
    };
    output: StripeSettings;
  };
  updateSubscription: {
    input: {
      customer_id?: ('' | null) | string;
      external_system?: string;
      external_id?: string;
      metadata?: {
        [k: string]: unknown;
      };
      status?: 'trialing' | 'active' | 'past_due' | 'paused' | 'canceled';
      current_period_start?: string;
      current_period_end?: string;
      cancel_at_period_end?: boolean;
      /**
       * Needs the status canceled.
       */
      canceled_at?: string | null;
      id: string;
    };
    output: Subscription;
  };
  updateWebhookEndpoint: {
    input: {
      name?: string;
      url?: string;
      /**
       * Empty means every type.
       */
      event_types?: string[];
      /**
       * Defaults to a random one.
       */
      secret?: string;
      is_active?: boolean;
      /**
       * Answers with a new secret. The old one signs too for 24 hours.
       */
      rotate_secret?: boolean;
      id: string;
    };
    output:
      | {
          webhook: Webhook;
          secret: string;
        }
      | Webhook;
  };
  uploadReleaseFile: {
    input: {
      file: Blob | Uint8Array | string;
      id: string;
      name: string;
      /**
       * Defaults to what the name says. `any` means every one.
       */
      platform?: string;
      /**
       * Likewise.
       */
      architecture?: string;
      /**
       * Your own, which is passed on to updaters.
       */
      signature?: string;
      /**
       * The upload is refused unless it has this digest.
       */
      sha256?: string;
    };
    output: ReleaseFile;
  };
  upsertCustomerCustomFieldValue: {
    input: {
      clear?: boolean;
      string_value?: string;
      integer_value?: number;
      boolean_value?: boolean;
      datetime_value?: string;
      enum_value?: string;
      id: string;
      field_id: string;
    };
    output: FieldValue | undefined;
  };
  upsertLicenseCustomFieldValue: {
    input: {
      clear?: boolean;
      string_value?: string;
      integer_value?: number;
      boolean_value?: boolean;
      datetime_value?: string;
      enum_value?: string;
      id: string;
      field_id: string;
    };
    output: FieldValue | undefined;
  };
  yankRelease: {
    input: {
      id: string;
    };
    output: Version;
  };
}
export interface LicenseFeature {
  license_id: string;
  feature_id: string;
  feature_code: string;
  feature_name: string;
  enabled: boolean;
  advanced: boolean;
  /**
   * Whether the policy grants it.
   */
  in_policy: boolean;
  /**
   * Whether the license has settings of its own for it.
   */
  overridden: boolean;
  max_consumptions?: number;
  total_consumptions: number;
  remaining?: number;
  expires_at?: string;
  metadata: {
    [k: string]: unknown;
  };
}
export interface Device {
  id: string;
  license_id: string;
  binding_kind: 'hardware' | 'container';
  binding_key: string;
  fingerprint?: string;
  hostname?: string;
  os?: string;
  ip_address?: string;
  is_vm: boolean;
  is_container: boolean;
  container_id?: string;
  cluster_id?: string;
  namespace?: string;
  pod_name?: string;
  /**
   * active while it holds a seat or a floating seat.
   */
  status: 'active' | 'pending' | 'rejected' | 'deactivated' | 'reset' | 'blacklisted' | 'expired';
  /**
   * Present while it holds a floating seat.
   */
  lease_expires_at?: string;
  /**
   * Whether a bound file or a relay file holds its seats.
   */
  file_out: boolean;
  /**
   * Whether it can give its files back, with a deactivation file.
   */
  file_returnable: boolean;
  /**
   * The floating seats that a relay's file hands out.
   */
  relay_seats?: number;
  first_seen_at: string;
  last_seen_at: string;
  last_validated_at?: string;
  metadata: {
    [k: string]: unknown;
  };
  created_at: string;
  updated_at: string;
}
export interface LicenseFile {
  file: string;
  filename: string;
}
export interface APIKey {
  id: string;
  name: string;
  key_prefix: string;
  scopes: string[];
  allowed_cidrs: string[];
  product_ids: string[];
  is_active: boolean;
  expires_at?: string;
  revoked_at?: string;
  last_used_at?: string;
  created_at: string;
  created_by?: Maker;
}
export interface Maker {
  type: 'api_key' | 'license' | 'oidc_subject' | 'system';
  id: string;
  /**
   * A member's address or a token's name, as it was then.
   */
  name?: string;
}
export interface BulkChange {
  id: string;
  action: 'renew' | 'suspend' | 'reinstate' | 'undo_renewal';
  extend_by_days?: number;
  total: number;
  waiting: number;
  changed: number;
  skipped: number;
  /**
   * Why licenses were skipped.
   */
  reasons: {
    reason: string;
    count: number;
  }[];
  finished_at?: string;
  created_at: string;
}
export interface Content {
  id: string;
  product_id: string;
  feature_id?: string;
  name: string;
  path: string;
  mode: 'replace' | 'append' | 'prepend';
  /**
   * In bytes.
   */
  size: number;
  /**
   * Of the bytes, in hex.
   */
  sha256: string;
  created_at: string;
  updated_at: string;
}
export interface Customer {
  id: string;
  name: string;
  code: string;
  email?: string;
  metadata: {
    [k: string]: unknown;
  };
  created_at: string;
  updated_at: string;
}
export interface Feature {
  id: string;
  product_id: string;
  code: string;
  name: string;
  advanced: boolean;
  metadata: {
    [k: string]: unknown;
  };
  created_at: string;
}
export interface FormatKey {
  id: string;
  product_id: string;
  format: string;
  /**
   * In PEM. smc-pem and devpayr have a secret instead.
   */
  public_key?: string;
  created_at: string;
}
export interface License {
  id: string;
  product_id: string;
  policy_id: string;
  customer_id?: string;
  order_id?: string;
  subscription_id?: string;
  status: 'active' | 'suspended' | 'expired' | 'revoked' | 'grace_period';
  /**
   * As the dashboard shows it. Unlike status, it knows not_started, unpaid and degraded.
   */
  detailed_status:
    | 'active'
    | 'grace_period'
    | 'degraded'
    | 'not_started'
    | 'unpaid'
    | 'suspended'
    | 'expired'
    | 'revoked';
  suspended_by: ('staff' | 'stripe' | 'wallet')[];
  /**
   * Where the license stands now, as an app would be told.
   */
  verdict: {
    status: 'active' | 'warning' | 'degraded' | 'blocked';
    code: string;
    /**
     * Of a LICENSE_INACTIVE.
     */
    reason?: string;
    message: string;
  };
  /**
   * False while its order or subscription waits for money.
   */
  paid: boolean;
  product_name: string;
  policy_name: string;
  license_type: 'perpetual' | 'time_limited' | 'subscription' | 'trial' | 'consumption';
  license_key_prefix: string;
  license_key_last4: string;
  customer_email?: string;
  customer_name?: string;
  active_device_count: number;
  /**
   * max_activations, or else the policy's. 0 means no limit.
   */
  seat_limit: number;
  floating_seats_in_use: number;
  floating_seat_limit?: number;
  times_activated: number;
  times_transferred: number;
  total_consumptions: number;
  entitlement_version: number;
  starts_at?: string;
  expires_at?: string;
  maintenance_expires_at?: string;
  max_activations?: number;
  fingerprint?: string;
  domains: string[];
  version_range?: string;
  /**
   * The wallet that claimed it, in lower case.
   */
  wallet_address?: string;
  config: {
    [k: string]: string;
  };
  metadata: {
    [k: string]: unknown;
  };
  created_at: string;
  updated_at: string;
}
export interface Order {
  id: string;
  product_id: string;
  customer_id?: string;
  external_system: string;
  external_id: string;
  metadata: {
    [k: string]: unknown;
  };
  created_at: string;
  updated_at: string;
  subscription_id?: string;
  status: 'pending' | 'paid' | 'fulfilled' | 'canceled' | 'refunded';
  period_start?: string;
  period_end?: string;
}
export interface Policy {
  id: string;
  product_id: string;
  name: string;
  code: string;
  license_type: 'perpetual' | 'time_limited' | 'subscription' | 'trial' | 'consumption';
  /**
   * Devices at once; 0 means no limit.
   */
  max_activations: number;
  /**
   * Whether validate, only activate, or staff bind a device.
   */
  binding: 'automatic' | 'explicit' | 'approval';
  /**
   * Hardware parts that must agree.
   */
  fingerprint_match_threshold: number;
  /**
   * A silent device loses its seat after the timeout.
   */
  require_heartbeat: boolean;
  /**
   * The life of a lease or seat without a heartbeat.
   */
  floating_timeout_minutes: number;
  allow_vm: boolean;
  allow_container: boolean;
  customer_can_free_seats: boolean;
  /**
   * A license that lists no domain runs on none.
   */
  require_domain: boolean;
  /**
   * A domain lock does not hold on localhost.
   */
  allow_localhost: boolean;
  /**
   * How many a customer may list; 0 leaves them to staff.
   */
  max_domains: number;
  /**
   * Refuses a license whose order or subscription is unpaid.
   */
  require_payment: boolean;
  /**
   * 0 means no limit.
   */
  max_transfers: number;
  /**
   * After expiry, everything still works, with a warning.
   */
  grace_period_days: number;
  /**
   * After the grace period, advanced features are off.
   */
  degraded_period_days: number;
  /**
   * How long before expiry the customer is told; 0 means never.
   */
  reminder_days: number;
  /**
   * Gives next_check_at.
   */
  validation_interval_minutes: number;
  /**
   * How long an answer is trusted during an outage.
   */
  offline_grace_days: number;
  allow_offline_activation: boolean;
  /**
   * If false, customers get only files bound to a device.
   */
  allow_unbound_files: boolean;
  /**
   * The least steady releases that a license gets.
   */
  release_channel: 'stable' | 'rc' | 'beta' | 'alpha';
  /**
   * An expired license still downloads what came out before it expired.
   */
  keep_releases_after_expiry: boolean;
  duration_days?: number;
  max_floating_users?: number;
  max_container_instances?: number;
  file_lifetime_days?: number;
  feature_ids: string[];
  config: {
    [k: string]: string;
  };
  metadata: {
    [k: string]: unknown;
  };
  created_at: string;
  updated_at: string;
}
export interface Product {
  id: string;
  name: string;
  code: string;
  key_prefix: string;
  domains: string[];
  dialects: string[];
  /**
   * What clients of the licenseseat dialect send. No secret.
   */
  publishable_key: string;
  metadata: {
    [k: string]: unknown;
  };
  created_at: string;
  updated_at: string;
}
export interface FieldDefinition {
  id: string;
  product_id: string;
  resource_type: 'license' | 'customer';
  code: string;
  name: string;
  value_type: 'string' | 'integer' | 'boolean' | 'datetime' | 'enum';
  is_required: boolean;
  enum_options: string[];
  metadata: {
    [k: string]: unknown;
  };
  created_at: string;
  updated_at: string;
}
export interface Version {
  id: string;
  product_id: string;
  version: string;
  status: 'draft' | 'published' | 'yanked';
  channel: 'stable' | 'rc' | 'beta' | 'alpha';
  notes: string;
  feature_ids: string[];
  files: ReleaseFile[];
  released_at: string;
  metadata: {
    [k: string]: unknown;
  };
  created_at: string;
  updated_at: string;
}
export interface ReleaseFile {
  id: string;
  version_id: string;
  ecosystem: 'generic' | 'npm' | 'pypi' | 'composer' | 'oci';
  package?: string;
  name: string;
  platform?: string;
  architecture?: string;
  size: number;
  /**
   * In hexadecimal.
   */
  sha256: string;
  /**
   * In hexadecimal.
   */
  sha512: string;
  signature?: string;
  download_count: number;
  created_at: string;
}
export interface ReportExport {
  id: string;
  report_kind:
    | 'activities'
    | 'usage-ledger'
    | 'usage-summary'
    | 'license-audit'
    | 'customer-summary'
    | 'subscription-settlement'
    | 'licenses'
    | 'complete';
  format: 'json' | 'csv';
  filters: {
    [k: string]: unknown;
  };
  status: 'completed';
  /**
   * The file's SHA-256, in hex.
   */
  digest: string;
  /**
   * A path from the portal's root.
   */
  download_url: string;
  row_count: number;
  byte_count: number;
  /**
   * If so, downloading it needs license:write too.
   */
  holds_keys: boolean;
  created_at: string;
  updated_at: string;
}
export interface Subscription {
  id: string;
  product_id: string;
  customer_id?: string;
  external_system: string;
  external_id: string;
  metadata: {
    [k: string]: unknown;
  };
  created_at: string;
  updated_at: string;
  status: 'trialing' | 'active' | 'past_due' | 'paused' | 'canceled';
  current_period_start: string;
  current_period_end: string;
  cancel_at_period_end: boolean;
  canceled_at?: string;
}
export interface Webhook {
  id: string;
  name: string;
  url: string;
  secret_prefix: string;
  event_types: string[];
  /**
   * Those of event_types that never happen.
   */
  unknown_event_types: string[];
  is_active: boolean;
  /**
   * failing: a delivery is being retried, or was given up since the last success.
   */
  status: 'on' | 'failing' | 'off';
  /**
   * Deliveries that failed and were not resent, up to 10000.
   */
  failed_count: number;
  /**
   * The same for those that came while it was off.
   */
  missed_count: number;
  /**
   * What the receiver's Retry-After asks for.
   */
  paused_until?: string;
  disabled_reason?: string;
  previous_secret_expires_at?: string;
  last_delivery_at?: string;
  created_at: string;
  updated_at: string;
  created_by?: Maker;
}
export interface Mail {
  id: string;
  recipient: string;
  subject: string;
  license_id?: string;
  /**
   * sent: the mail server took it. not_sent: there was no mail server.
   */
  status: 'queued' | 'retrying' | 'sent' | 'failed' | 'not_sent' | 'dismissed';
  /**
   * Why the last attempt failed.
   */
  error?: string;
  attempt_count: number;
  attempted_at?: string;
  /**
   * When its link stops working.
   */
  expires_at?: string;
  created_at: string;
}
export interface StripeEvent {
  id: string;
  external_id: string;
  type: string;
  object_id: string;
  status: 'pending' | 'handled' | 'retrying' | 'needs_attention' | 'dismissed';
  message?: string;
  attempts: number;
  created_at: string;
}
export interface AttentionItem {
  area: 'mail' | 'webhooks' | 'stripe' | 'wallets' | 'jobs';
  /**
   * What kind of trouble it is, such as mail_failed.
   */
  code: string;
  count: number;
  title: string;
  detail?: string;
  /**
   * The dashboard's page on which to mend it.
   */
  path?: string;
}
export interface Branding {
  name: string;
  color?: string;
  logo_url?: string;
  /**
   * Where customers sign in.
   */
  portal_url: string;
}
export interface FieldValue {
  definition_id: string;
  resource_id: string;
  product_id: string;
  resource_type: 'license' | 'customer';
  code: string;
  name: string;
  value_type: 'string' | 'integer' | 'boolean' | 'datetime' | 'enum';
  is_required: boolean;
  enum_options: string[];
  metadata: {
    [k: string]: unknown;
  };
  string_value?: string;
  integer_value?: number;
  boolean_value?: boolean;
  datetime_value?: string;
  enum_value?: string;
  updated_at: string;
}
export interface CustomerSummaryRow {
  /**
   * The customer's id.
   */
  id: string;
  customer_name: string;
  customer_email?: string;
  license_count: number;
  /**
   * Those that work: active, in grace or degraded.
   */
  active_license_count: number;
  active_device_count: number;
  /**
   * The earliest among the active licenses.
   */
  next_expiry_at?: string;
  /**
   * All features added up, whatever their units.
   */
  consumed: number;
  /**
   * In the period, by feature code.
   */
  consumed_by_feature: {
    [k: string]: number;
  };
}
export interface LicenseAuditRow {
  /**
   * The license's id.
   */
  id: string;
  license_key_last4: string;
  status: 'active' | 'suspended' | 'expired' | 'revoked' | 'grace_period';
  product_id: string;
  product_name: string;
  policy_name: string;
  customer_id?: string;
  customer_name?: string;
  created_at: string;
  expires_at?: string;
  active_device_count: number;
  /**
   * 0 means no limit.
   */
  seat_limit: number;
  /**
   * In the period.
   */
  activations: number;
  /**
   * In the period, by staff or by API tokens.
   */
  staff_changes: number;
  /**
   * All features added up, whatever their units.
   */
  consumed: number;
  /**
   * In the period.
   */
  last_event_at?: string;
  /**
   * As the dashboard shows it. Unlike status, it knows not_started, unpaid and degraded.
   */
  detailed_status:
    | 'active'
    | 'grace_period'
    | 'degraded'
    | 'not_started'
    | 'unpaid'
    | 'suspended'
    | 'expired'
    | 'revoked';
  /**
   * In the period, by feature code.
   */
  consumed_by_feature: {
    [k: string]: number;
  };
}
export interface OverviewDay {
  /**
   * In UTC.
   */
  day: string;
  /**
   * The day's last count, if one was taken.
   */
  active_licenses?: number;
  activations: number;
  /**
   * Validations, checks and heartbeats that were granted.
   */
  validations: number;
  /**
   * By reason.
   */
  refusals: {
    [k: string]: number;
  };
  /**
   * By feature code.
   */
  usage: {
    [k: string]: number;
  };
}
export interface ReleaseReach {
  /**
   * All of the product's.
   */
  licenses: number;
  reached: number;
  /**
   * Those that only its date keeps out.
   */
  after_renewal: number;
  /**
   * Set above 5000 licenses.
   */
  is_estimate: boolean;
}
export interface StripeSettings {
  connected: boolean;
  key_hint?: string;
  livemode?: boolean;
  billing_login_url?: string;
  reconciled_at?: string;
  reconcile_error?: string;
  events_needing_attention: number;
  /**
   * For the webhook endpoint in Stripe.
   */
  webhook_url: string;
  /**
   * What that endpoint has to send.
   */
  event_types: string[];
  store_url: string;
  /**
   * Where a Payment Link should send its buyer.
   */
  success_url: string;
}
export interface SubscriptionSettlementRow {
  /**
   * The subscription's id.
   */
  id: string;
  external_system: string;
  external_id: string;
  status: 'trialing' | 'active' | 'past_due' | 'paused' | 'canceled';
  product_id: string;
  product_name: string;
  customer_id?: string;
  customer_name?: string;
  current_period_start: string;
  current_period_end: string;
  license_count: number;
  /**
   * Paid or fulfilled, and made in the period.
   */
  paid_order_count: number;
  refunded_order_count: number;
  /**
   * Without from and to: in the current billing period.
   */
  consumed: number;
  /**
   * In the period, by feature code.
   */
  consumed_by_feature: {
    [k: string]: number;
  };
}
export interface UsageSummaryRow {
  id: string;
  bucket_start: string;
  feature_code?: string;
  product_id?: string;
  product_name?: string;
  customer_id?: string;
  customer_name?: string;
  license_id?: string;
  license_key_last4?: string;
  consumed: number;
  /**
   * How many uses were reported.
   */
  event_count: number;
  /**
   * How far staff moved the totals.
   */
  adjusted: number;
  /**
   * How far staff moved the quotas.
   */
  credits: number;
  license_deleted?: boolean;
}
export interface WalletGrant {
  policy_id: string;
  standard: 'erc721' | 'erc1155';
  chain_id: number;
  contract: string;
  token_id?: string;
  /**
   * The rest of the address may hold a key, and is never shown.
   */
  rpc_host: string;
  /**
   * Where holders claim their license.
   */
  claim_url: string;
  licenses_claimed: number;
  licenses_without_token: number;
  checked_at?: string;
  /**
   * Why the last check could not read every wallet.
   */
  check_error?: string;
  created_at: string;
}
export interface ImportResult {
  created: number;
  updated: number;
  /**
   * Already as the file says, or revoked, deleted or replaced.
   */
  skipped: number;
  errors: ImportFinding[];
  warnings?: ImportFinding[];
  reading?: {
    columns: {
      name: string;
      field?:
        | 'license_key'
        | 'customer_name'
        | 'customer_email'
        | 'status'
        | 'expires_at'
        | 'starts_at'
        | 'max_activations'
        | 'seat_multiplier'
        | 'duration_days'
        | 'activation_count'
        | 'sites'
        | 'machines'
        | 'hostname'
        | 'product'
        | 'policy'
        | 'maintenance_expires_at'
        | 'fingerprint'
        | 'domains'
        | 'version_range'
        | 'config'
        | 'metadata';
      example?: string;
      /**
       * By the request or the preset.
       */
      ignored?: boolean;
      /**
       * Why it has to be mapped or ignored.
       */
      doubt?: string;
    }[];
    /**
     * Some good rows of each outcome, and of each kind of update.
     */
    rows: {
      row: number;
      action: 'create' | 'update' | 'skip';
      license_key_last4: string;
      customer_name?: string;
      customer_email?: string;
      status?: string;
      expires_at?: string;
      max_activations?: number;
      outcome: 'usable' | 'expired' | 'refused';
      /**
       * Why it will not be usable.
       */
      reason?: string;
      /**
       * Of an update. An empty value is left out.
       */
      changes?: {
        field: string;
        from?: string;
        to?: string;
      }[];
    }[];
    preset?: 'gumroad' | 'edd' | 'woocommerce' | 'lemon_squeezy' | 'activations';
    totals?: {
      usable: number;
      expired: number;
      refused: number;
      /**
       * Rows that are no license.
       */
      passed_over: number;
      new_customers: number;
      seats_taken: number;
    };
    /**
     * Once it is stored.
     */
    import_id?: string;
  };
  refused?: {
    row: number;
    outcome: 'expired' | 'refused' | 'passed_over' | 'error';
    license_key_last4?: string;
    customer_name?: string;
    customer_email?: string;
    reason: string;
  }[];
}
export interface ImportFinding {
  /**
   * As a spreadsheet numbers them. Left out if it is about the file.
   */
  row?: number;
  /**
   * Its header in the file.
   */
  column?: string;
  message: string;
  /**
   * The query parameter that would settle it.
   */
  option?: 'columns' | 'date_order' | 'encoding' | 'policy_id' | 'map' | 'values' | 'preset';
  /**
   * For `values`: the text to give a meaning to.
   */
  value?: string;
  /**
   * For `values`: what it could mean.
   */
  choices?: string[];
}
export interface SigningKey {
  kid: string;
  algorithm: 'Ed25519';
  /**
   * The raw 32 bytes, in base64.
   */
  public_key: string;
  status: 'active' | 'retired';
  created_at: string;
  id: string;
  compromised_at?: string;
  /**
   * A public key was imported as this private key. Mark it as compromised.
   */
  exposed: boolean;
}
export interface Inspection {
  format?: 'licet' | 'device-token' | 'rsa-json' | 'signed-json' | 'smc-pem';
  kind?: string;
  /**
   * Whether one of this vendor's keys signed it.
   */
  genuine: boolean;
  valid: boolean;
  code: string;
  message: string;
  /**
   * As JSON. Unless it is genuine, anybody may have written this.
   */
  contents?: string;
  bound_to?: string;
  /**
   * The license that it was made from, if that still exists.
   */
  license_id?: string;
}
export interface Activity {
  sequence: number;
  created_at: string;
  event_type: string;
  actor_type: 'api_key' | 'license' | 'oidc_subject' | 'system';
  actor_name?: string;
  resource_type: string;
  resource_id?: string;
  product_id?: string;
  customer_id?: string;
  customer_name?: string;
  license_id?: string;
  license_key_last4?: string;
  feature_code?: string;
  amount?: number;
}
export interface Event {
  sequence: number;
  event_type: string;
  actor_type: 'api_key' | 'license' | 'oidc_subject' | 'system';
  actor_id: string;
  actor_name?: string;
  resource_type: string;
  resource_id?: string;
  product_id?: string;
  license_id?: string;
  metadata: {
    [k: string]: unknown;
  };
  ip_address?: string;
  request_id?: string;
  created_at: string;
}
export interface Import {
  id: string;
  /**
   * The file's SHA-256, in hex.
   */
  digest: string;
  preset?: string;
  created: number;
  updated: number;
  skipped: number;
  /**
   * How many of the created licenses an undo has removed.
   */
  removed: number;
  undone_at?: string;
  created_at: string;
}
export interface RecentRefusal {
  /**
   * The id of the refused request.
   */
  id: string;
  license_id: string;
  operation: string;
  code: string;
  /**
   * The reason of a LICENSE_INACTIVE, or the code in lower case.
   */
  reason: string;
  message: string;
  fingerprint?: string;
  hostname?: string;
  domain?: string;
  app_version?: string;
  ip_address?: string;
  created_at: string;
}
export interface UsageEntry {
  id: string;
  license_id: string;
  feature_code: string;
  kind: 'consume' | 'adjustment';
  /**
   * The change to the feature's total.
   */
  amount: number;
  /**
   * The change to the feature's quota.
   */
  credits: number;
  event_id?: string;
  device_id?: string;
  created_at: string;
}
export interface StripePrice {
  id: string;
  price: string;
  livemode: boolean;
  policy_id?: string;
  in_store: boolean;
  trial_days?: number;
  currency: string;
  /**
   * In the smallest unit, as Stripe has it.
   */
  unit_amount?: number;
  interval?: string;
  interval_count?: number;
  created_at: string;
}
export interface UsageLedgerRow {
  id: string;
  created_at: string;
  product_id: string;
  customer_id?: string;
  customer_name?: string;
  license_id: string;
  license_key_last4: string;
  feature_code: string;
  kind: 'consume' | 'adjustment';
  /**
   * The change to the feature's total.
   */
  amount: number;
  /**
   * The change to the feature's quota.
   */
  credits: number;
  event_id?: string;
  device_id?: string;
  license_deleted: boolean;
}
export interface WebhookDelivery {
  id: string;
  webhook_id: string;
  /**
   * The webhook-id header.
   */
  message_id: string;
  event_type: string;
  body: string;
  status: 'pending' | 'delivered' | 'failed';
  /**
   * missed: the endpoint was off. resent: a later delivery has taken over.
   */
  outcome: 'queued' | 'retrying' | 'given_up' | 'missed' | 'resent' | 'delivered';
  attempts: {
    at: string;
    duration_ms: number;
    /**
     * The HTTP status of the answer, if there was one.
     */
    status?: number;
    /**
     * Its first 2048 bytes.
     */
    answer?: string;
    /**
     * The seconds that its Retry-After asked for.
     */
    retry_after?: number;
    /**
     * Why there was none.
     */
    error?: string;
  }[];
  next_attempt_at?: string;
  delivered_at?: string;
  created_at: string;
}
export interface SearchHit {
  kind: 'license' | 'customer' | 'device' | 'order' | 'subscription';
  id: string;
  /**
   * Of a device.
   */
  license_id?: string;
  /**
   * Of an order or a subscription.
   */
  product_id?: string;
  name: string;
  detail: string;
  /**
   * Of a license: its status, or not_started, unpaid or degraded.
   */
  status?: string;
}
export interface TransferredLicense {
  id: string;
  product_id: string;
  policy_id: string;
  customer_id?: string;
  order_id?: string;
  subscription_id?: string;
  status: 'active' | 'suspended' | 'expired' | 'revoked' | 'grace_period';
  /**
   * As the dashboard shows it. Unlike status, it knows not_started, unpaid and degraded.
   */
  detailed_status:
    | 'active'
    | 'grace_period'
    | 'degraded'
    | 'not_started'
    | 'unpaid'
    | 'suspended'
    | 'expired'
    | 'revoked';
  suspended_by: ('staff' | 'stripe' | 'wallet')[];
  /**
   * Where the license stands now, as an app would be told.
   */
  verdict: {
    status: 'active' | 'warning' | 'degraded' | 'blocked';
    code: string;
    /**
     * Of a LICENSE_INACTIVE.
     */
    reason?: string;
    message: string;
  };
  /**
   * False while its order or subscription waits for money.
   */
  paid: boolean;
  product_name: string;
  policy_name: string;
  license_type: 'perpetual' | 'time_limited' | 'subscription' | 'trial' | 'consumption';
  license_key_prefix: string;
  license_key_last4: string;
  customer_email?: string;
  customer_name?: string;
  active_device_count: number;
  /**
   * max_activations, or else the policy's. 0 means no limit.
   */
  seat_limit: number;
  floating_seats_in_use: number;
  floating_seat_limit?: number;
  times_activated: number;
  times_transferred: number;
  total_consumptions: number;
  entitlement_version: number;
  starts_at?: string;
  expires_at?: string;
  maintenance_expires_at?: string;
  max_activations?: number;
  fingerprint?: string;
  domains: string[];
  version_range?: string;
  /**
   * The wallet that claimed it, in lower case.
   */
  wallet_address?: string;
  config: {
    [k: string]: string;
  };
  metadata: {
    [k: string]: unknown;
  };
  created_at: string;
  updated_at: string;
  /**
   * The new key, if replace_key was set.
   */
  license_key?: string;
  /**
   * Who goes on paying its subscription. A transfer does not pass billing on.
   */
  payer_customer_id?: string;
}
