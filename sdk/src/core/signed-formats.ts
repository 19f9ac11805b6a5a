import type { InactiveReason } from './codes';
import type { MachineLock } from './hardware';
import type { LicenseTerms, LicenseType } from './terms';

export const FORMAT_VERSION = 1;

/** The `typ` header of each kind of JWS, so that one kind can never pass as another. */
export const TOKEN_TYPES = {
  file: 'licet-license+jwt',
  grant: 'licet-grant+jwt',
  relay: 'licet-relay+jwt',
  request: 'licet-request+jwt',
  deactivation: 'licet-deactivation+jwt',
  manifest: 'licet-manifest+jwt',
  content: 'licet-content+jwt',
} as const;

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
  /** In a file that answers a request file. */
  activation?: Activation;
}

/** One taking of a seat by a machine that has no network. */
export interface Activation {
  /**
   * The same in every file that is issued until the seat is freed, and never used again. So a
   * deactivation gives back all of those files, and cannot free a seat that was taken later.
   */
  id: string;
  /** The machine's public key, in base64. It signs the deactivation, and a relay's answers. */
  key: string;
}

/** Lets one host lease out floating seats of one license. It is no license to run the app. */
export interface RelayClaims extends FileClaims {
  machine: MachineLock;
  activation: Activation;
  seats: number;
  /** A lease's life without a heartbeat. */
  lease_seconds: number;
  /** Of the license key that the relay's clients must present. */
  key_digest: string;
}

/** What a machine signs with its own key. Anybody can make one, so it proves only that key. */
interface MachineClaims {
  v: number;
  iat: number;
  key: string;
  /** The code or id. */
  product: string;
  hostname?: string;
}

export interface RequestClaims extends MachineClaims {
  fingerprint: string;
  os?: string;
  is_vm?: boolean;
  is_container?: boolean;
  container_id?: string;
  /** Asks for a relay's file with this many seats, in place of a license file. */
  floating_seats?: number;
  /** The activations that this machine gave back last, whether or not the server has heard of it. */
  given_back?: string[];
}

export interface DeactivationClaims extends MachineClaims {
  license_id: string;
  activation_id: string;
}

export interface ManifestClaims {
  v: number;
  iat: number;
  product: string;
  version?: string;
  /** Paths that are not checked, with all that is below them. */
  ignore: string[];
  /** Each file's path, with `/` between folders, and its SHA-256 in hex. */
  files: [path: string, digest: string][];
}

export interface GrantClaims extends Claims {
  /** With milliseconds as its fraction, so that grants and refusals of one second keep their order. */
  iat: number;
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
  /** On a relay's answer: the JWS in which the vendor vouches for the relay's key. */
  relay?: string;
}

/** What ties an answer to one request. `fingerprint` and `nonce` echo the request's, if it had them. */
interface Addressed {
  operation: string;
  key_digest: string;
  issued_at: string;
  fingerprint?: string;
  nonce?: string;
}

/** With a validation's `DEVICE_NOT_ACTIVATED`, for a device that has had a seat. */
export interface SeatLoss {
  /** It ran out for want of heartbeats. */
  seat_lapsed?: true;
  /** When somebody freed it. */
  seat_freed_at?: string;
}

export interface SignedRefusal extends Addressed, SeatLoss {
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
  /** False while the license's order or subscription waits for money. A relay does not know. */
  paid?: boolean;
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
