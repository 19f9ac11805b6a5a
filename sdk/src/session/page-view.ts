// What passes between the license page and its handler.
import type { ClientVerdict } from '../engine';

export interface PageView {
  /** Without the license's config and metadata, which are the app's affair. */
  verdict: ClientVerdict;
  /** The last characters of the key, if there is one. */
  keyEnding?: string;
  hasFile: boolean;
  /** Whether the app can keep a key or a file that is entered. */
  canEnter: boolean;
  canActivateOffline: boolean;
  /** Frees the seat of a file that was given back. It is offered until another license is entered. */
  deactivationFile?: string;
  portalUrl?: string;
  buyUrl?: string;
  renewUrl?: string;
}

export type PageAction =
  { action: 'enter'; text: string } | { action: 'check' | 'activate' | 'deactivate' | 'request' };

export interface PageReply {
  view?: PageView;
  /** Why the action was not done. */
  error?: { code: string; message: string };
  /** The activation request that was asked for. */
  requestFile?: string;
}
