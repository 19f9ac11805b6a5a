import type { ReleaseChannel } from '@/lib/platform/generated/enums';

const STEADIEST_FIRST: ReleaseChannel[] = ['stable', 'rc', 'beta', 'alpha'];

/** Whether someone who follows `followed` gets a release of `channel`. */
export function includesChannel(followed: ReleaseChannel, channel: ReleaseChannel): boolean {
  return STEADIEST_FIRST.indexOf(channel) <= STEADIEST_FIRST.indexOf(followed);
}

/** What a label says, in Semantic Versioning or in Python's way. An unknown prerelease is an alpha. */
export function channelOf(version: string): ReleaseChannel {
  const label = version.toLowerCase().replace(/^\D*(\d+!)?\d+(\.\d+)*|\+.*$/g, '');
  if (label === version.toLowerCase()) return 'stable';
  if (/dev\d*$/.test(label)) return 'alpha';
  if (/^[-._ ]?(rc|c|pre|preview)(?![a-z])/.test(label)) return 'rc';
  if (/^[-._ ]?(beta|b)(?![a-z])/.test(label)) return 'beta';
  if (/^[-._ ]?(post|patch|pl|p)(?![a-z])/.test(label)) return 'stable';
  return /^(-|[._ ]?(alpha|a\d))/.test(label) ? 'alpha' : 'stable';
}
