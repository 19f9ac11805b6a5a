const LABELS = {
  file: 'LICET LICENSE',
  relay: 'LICET RELAY LICENSE',
  request: 'LICET ACTIVATION REQUEST',
  deactivation: 'LICET DEACTIVATION',
  manifest: 'LICET MANIFEST',
} as const;

/** The kinds of JWS that travel as text files. */
export type FileKind = keyof typeof LABELS;

export const FILE_KINDS = Object.keys(LABELS) as FileKind[];

export const KIND_NAMES: Record<FileKind, string> = {
  file: 'a license file',
  relay: "a relay's file",
  request: 'an activation request',
  deactivation: 'a deactivation file',
  manifest: 'a manifest',
};

export function markersOf(kind: FileKind): { begin: string; end: string } {
  return { begin: `-----BEGIN ${LABELS[kind]}-----`, end: `-----END ${LABELS[kind]}-----` };
}

export const { begin: FILE_BEGIN, end: FILE_END } = markersOf('file');

export const inLines = (text: string): string[] => text.match(/.{1,64}/g) ?? [];

/** Wraps a JWS as a file. The lines of `heading` are for people, and are never read back. */
export function wrapLicenseFile(jws: string, heading: string[], kind: FileKind = 'file'): string {
  // Names are users' text: they must not start a line of their own or spell a marker.
  const safeHeading = heading.map((line) =>
    line.replace(/[\p{Cc}\s]+/gu, ' ').replace(/-{2,}/g, '-'),
  );
  const { begin, end } = markersOf(kind);
  return [...safeHeading, '', begin, ...inLines(jws), end, ''].join('\n');
}
