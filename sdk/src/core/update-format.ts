export type ReleaseChannel = 'stable' | 'rc' | 'beta' | 'alpha';

export interface Release {
  version: string;
  channel: ReleaseChannel;
  /** In Markdown. */
  notes: string;
  released_at: string;
}

export interface Update extends Release {
  file: {
    name: string;
    platform?: string;
    architecture?: string;
    size: number;
    /** In hexadecimal. */
    sha256: string;
    /** The vendor's own. */
    signature?: string;
    /** Needs no key. */
    url: string;
    url_expires_at: string;
  };
}

export interface UpdateCheck {
  /** The newest release that the license may have. Absent if the app has it already. */
  update?: Update;
  /** A still newer one, which a renewal would bring. */
  renewal?: Release & { message: string };
}
