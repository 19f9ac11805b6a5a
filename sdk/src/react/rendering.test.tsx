import { renderToStaticMarkup as render } from 'react-dom/server';
import { expect, test } from 'vitest';
import { createTestVendor, ISSUED, sampleTerms } from '../../test/test-vendor';
import { judge } from '../verdict';
import { ExpiryBanner, FeatureGate, LicenseProvider } from '.';

const verdictOn = (terms) => judge(sampleTerms(terms), { now: ISSUED, source: 'file' });
const expired = { expires_at: '2029-12-31T00:00:00Z' };

const gates = (
  <FeatureGate fallback="locked" loading="loading">
    app,
    <FeatureGate feature="export" fallback="no export">
      export
    </FeatureGate>
  </FeatureGate>
);

test.each([
  [{}, 'app,export', ''],
  [{ expires_at: '2030-01-20T00:00:00Z' }, 'app,export', 'EXPIRING_SOON'],
  [{ ...expired, grace_period_days: 7 }, 'app,export', 'GRACE_PERIOD'],
  [{ ...expired, degraded_period_days: 7 }, 'app,no export', 'DEGRADED'],
  [expired, 'locked', 'LICENSE_EXPIRED'],
])("a server's verdict on %j renders without a check", (terms, gated, warned) => {
  const under = (children) =>
    render(<LicenseProvider verdict={verdictOn(terms)}>{children}</LicenseProvider>);
  expect(under(gates)).toBe(gated);
  const banner = under(<ExpiryBanner className="own">{({ code }) => code}</ExpiryBanner>);
  expect(banner).toMatch(warned ? `class="own">${warned}` : /^$/);
});

test('a provider that checks by itself is loading on the server, and names a wrong option', async () => {
  const { publicKey } = await createTestVendor();
  const options = { baseUrl: 'https://licenses.example.com', publicKey, product: 'atlas' };
  expect(render(<LicenseProvider options={options}>{gates}</LicenseProvider>)).toBe('loading');
  expect(() => render(<LicenseProvider options={{ ...options, publicKey: 'x' }} />)).toThrow(
    /publicKey/,
  );
});

test('a gate without a provider says so', () => {
  expect(() => render(gates)).toThrow(/needs a <LicenseProvider>/);
});
