import type { Verdict, VerdictCode } from '@licet/sdk';
import type { ReactNode } from 'react';
import { ButtonLink } from '@/components/ui/button';
import { CenteredPage } from '@/components/ui/centered-page';
import { Notice } from '@/components/ui/notice';

const CHECK_SERVER = 'Check that this server can reach the address in LICET_LICENSE_SERVER.';
const CHECK_FILE = 'Set LICET_LICENSE_FILE to the whole text of a current file, and restart.';
const CHECK_PUBLIC_KEY = 'Check LICET_LICENSE_PUBLIC_KEY and any license file, and restart.';
const ASK_ISSUER = 'Contact whoever issued the license. A change shows here within a minute.';

const ADVICE: Partial<Record<VerdictCode, string>> = {
  UNREACHABLE: `${CHECK_SERVER} If it can, check LICET_LICENSE_KEY.`,
  OFFLINE_GRACE_EXPIRED: CHECK_SERVER,
  INVALID_SIGNATURE: CHECK_PUBLIC_KEY,
  UNKNOWN_SIGNING_KEY: CHECK_PUBLIC_KEY,
  PRODUCT_MISMATCH: 'Check LICET_LICENSE_PRODUCT, and restart.',
  DOMAIN_NOT_ALLOWED: 'Set LICET_URL to an address that the license covers, and restart.',
  DEVICE_NOT_ACTIVATED: "This deployment's seat was freed. Restart it to take a seat again.",
  FILE_EXPIRED: CHECK_FILE,
  FILE_MALFORMED: CHECK_FILE,
  FILE_TRUNCATED: CHECK_FILE,
};

function Locked({ verdict: { code, message, source } }: { verdict: Verdict }): ReactNode {
  return (
    <CenteredPage
      title="The dashboard is locked"
      description="This deployment's own license needs attention. The API and the customer portal keep working, so your customers are not affected."
      footer={<code>{code}</code>}
    >
      <Notice tone="bad">{message}</Notice>
      <p>{ADVICE[code] ?? (source === 'file' ? CHECK_FILE : ASK_ISSUER)}</p>
      <ButtonLink href="/dashboard">Try again</ButtonLink>
    </CenteredPage>
  );
}

/** The state of the deployment's own license. It needs no sign-in, so it names no licensee. */
export function LicenseStatus({ verdict }: { verdict: Verdict | undefined }): ReactNode {
  if (verdict && !verdict.valid) return <Locked verdict={verdict} />;
  return (
    <CenteredPage title={verdict ? 'This deployment is licensed' : 'No license is needed'}>
      <Notice tone={!verdict || verdict.code === 'VALID' ? 'good' : 'warn'}>
        {verdict?.message ?? 'This deployment is its own issuer.'}
      </Notice>
      {verdict?.source === 'grace' && (
        <Notice tone="warn">The license server is not answering. {CHECK_SERVER}</Notice>
      )}
      <ButtonLink variant="primary" href="/dashboard">
        Open the dashboard
      </ButtonLink>
    </CenteredPage>
  );
}
