import { expect, test } from 'vitest';
import { channelOf } from './channels';

test.each(
  Object.entries({
    stable: ['1.0.0', 'v2', '1.0.0+beta', '1.0.post1', '2.1 (build 9)', 'spring'],
    rc: ['1.0.0-rc.1', '1.0rc1', '1.0.0-RC2'],
    beta: ['1.0.0-beta.3', '1.0b2', '2.0 beta'],
    alpha: ['1.0.0-alpha', '1.0a1', '1.0.dev3', '1.0rc1.dev1', '1.0.0-canary.5', '1.0.0-0'],
  }),
)('the labels of %s', (channel, versions) => {
  for (const version of versions) expect(channelOf(version), version).toBe(channel);
});
