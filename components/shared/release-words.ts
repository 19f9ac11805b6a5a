import type { ReleaseChannel } from '@/lib/platform/generated/enums';

const CHANNELS: Record<ReleaseChannel, string> = {
  stable: 'Stable',
  rc: 'Release candidate',
  beta: 'Beta',
  alpha: 'Alpha',
};

export const CHANNEL_OPTIONS = Object.entries(CHANNELS).map(([value, label]) => ({ value, label }));
