import { licenseHandler } from '@licet/sdk/next';
import { isAdmin } from '../../../lib/auth';
import { database } from '../../../lib/database';
import { license } from '../../../lib/license';
import { ENTERED } from '../../../lib/license-options';

const handler = licenseHandler(license, {
  authorize: isAdmin,
  save: (entered) => database.set(ENTERED, JSON.stringify(entered)),
  buyUrl: 'https://example.com/pricing',
});

export { handler as GET, handler as POST };
