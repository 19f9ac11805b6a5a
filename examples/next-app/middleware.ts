import { withLicense } from '@licet/sdk/next';
import { license } from './license';

export default withLicense({ ...license, onInvalid: '/license' });
