import type { InactiveReason } from './codes';
import type { MachineLock } from './hardware';
import type { LicenseTerms, LicenseType } from './terms';

export const FORMAT_VERSION = 1;

/** The `typ` header of each kind of JWS, so that one kind can never pass as another. */
export const TOKEN_TYPES = { file: 'licet-license+jwt', grant: 'licet-grant+jwt' } as const;

export const FILE_BEGIN = '-----BEGIN LICET LICENSE-----';
export const FILE_END = '-----END LICET LICENSE-----';

/**
 * A link is the base64url of a new key's 32 bytes, then the previous key's 64-byte signature over
 * this prefix and those bytes. A chain lists the links oldest first, and is left out while empty.
 */
export const KEY_LINK_PREFIX = 'licet key link v1:';

export interface TokenHeader {
  alg: 'EdDSA';
  typ: (typeof TOKEN_TYPES)[keyof typeof TOKEN_TYPES];
  /** The RFC 7638 thumbprint of the signing key. */
  kid: string;
  chain?: string[];
}

interface Claims {
  v: number;
  iat: number;
  license: LicenseTerms;
}

export interface FileClaims extends Claims {
  /** The end of the file's own life or of the license's last usable day, whichever comes first. */
  exp?: number;
  config: Record<string, string>;
  machine?: MachineLock;
}

export interface GrantClaims extends Claims {
  /** The answer's `offline_until`, or its `next_check_at` if that is later. */
  exp: number;
  key_digest: string;
  /** The instance that asked. */
  fingerprint: string;
}

/** Stands beside a runtime answer's `data` or `error`, and signs the bytes of its compact JSON. */
export interface AnswerSignature {
  alg: 'Ed25519';
  kid: string;
  value: string;
  chain?: string[];
}

/** What ties an answer to one request. `fingerprint` and `nonce` echo the request's, if it had them. */
interface Addressed {
  operation: string;
  key_digest: string;
  issued_at: string;
  fingerprint?: string;
  nonce?: string;
}

export interface SignedRefusal extends Addressed {
  code: string;
  message: string;
  detail?: string;
  reason?: InactiveReason;
  /** The product that the request named. */
  product?: string;
}

export interface FeatureUsage {
  code: string;
  enabled: boolean;
  quota?: number;
  consumed?: number;
  remaining?: number;
}

/** The `data` of deactivate and check-in, and the part that all other runtime answers share. */
export interface SignedAnswer extends Addressed {
  license_id: string;
  status: 'active' | 'suspended' | 'expired' | 'revoked' | 'grace_period';
  license_type: LicenseType;
  entitlement_version: number;
  expires_at?: string;
  device_id: string;
  product_id: string;
  product_code: string;
}

/** The `data` of an answer that grants something. */
export interface SignedEntitlement extends SignedAnswer {
  valid: true;
  /** Absent from answers about a floating seat, which have `lease_expires_at`. */
  next_check_at?: string;
  lease_token?: string;
  lease_expires_at?: string;
  offline_until: string;
  features: FeatureUsage[];
  /** If the request had `app_version`. */
  version_eligibility?: {
    app_version: string;
    is_entitled: boolean;
    enforced: boolean;
    released_at?: string;
    eligible_through?: string;
  };
  config: Record<string, string>;
  license: LicenseTerms;
  /** What a consume counted, or had counted before. */
  counted?: { feature_code: string; amount: number; event_id: string };
  /** A middleware grant, if the request had `grant: true`. */
  grant?: string;
}

/** Wraps a JWS as a license file. The lines of `heading` are for people, and are never read back. */
export function wrapLicenseFile(jws: string, heading: string[]): string {
  // Names are users' text: they must not start a line of their own or spell a marker.
  const safeHeading = heading.map((line) =>
    line.replace(/[\p{Cc}\s]+/gu, ' ').replace(/-{2,}/g, '-'),
  );
  return [...safeHeading, '', FILE_BEGIN, ...(jws.match(/.{1,64}/g) ?? []), FILE_END, ''].join(
    '\n',
  );
}
