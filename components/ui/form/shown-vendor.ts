// The choice of vendor is shared by a browser's tabs, so a page may be left from an earlier one.
// Whatever it sends names the vendor that it shows, and is refused for any other.

export const VENDOR_FIELD = '$vendor';

/** Of an upload. It also shows where that came from: another site cannot make a browser send it. */
export const VENDOR_HEADER = 'x-licet-vendor';
