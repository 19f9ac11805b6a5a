import type { ReleaseChannel } from '@/lib/platform/generated/enums';

const CHANNELS: Record<ReleaseChannel, string> = {
  stable: 'Stable',
  rc: 'Release candidate',
  beta: 'Beta',
  alpha: 'Alpha',
};

export const CHANNEL_OPTIONS = Object.entries(CHANNELS).map(([value, label]) => ({ value, label }));

export const channelName = (channel: ReleaseChannel): string => CHANNELS[channel];

const PLATFORMS = new Map(Object.entries({ windows: 'Windows', macos: 'macOS', linux: 'Linux' }));

/** "macOS, arm64", or nothing for a file that suits every system. */
export function systemOf({
  platform,
  architecture,
}: {
  platform?: string | null;
  architecture?: string | null;
}): string {
  return [platform && (PLATFORMS.get(platform) ?? platform), architecture]
    .filter(Boolean)
    .join(', ');
}
