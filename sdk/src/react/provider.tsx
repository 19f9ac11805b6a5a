import {
  createContext,
  useContext,
  useMemo,
  useState,
  useSyncExternalStore,
  type ReactNode,
} from 'react';
import { checkFeature, hasFeature, type FeatureCheck, type Verdict } from '../verdict';
import { LicenseHolder, UNCHECKED, type HolderOptions } from './license-holder';

export interface LicenseActions {
  /** Checks a key or a file's text, and keeps it if it is valid. */
  enter(keyOrFile: string): Promise<Verdict>;
  /** Frees the seat, and forgets the key or file. */
  remove(): Promise<void>;
  /** Asks the server again. */
  recheck(): Promise<Verdict>;
}

export interface LicenseState extends LicenseActions {
  verdict: Verdict;
  /** True until the first check is done. */
  loading: boolean;
  hasFeature(code: string): boolean;
  checkFeature(code: string): FeatureCheck;
}

type GivenProps = { verdict: Verdict; children?: ReactNode } & Partial<LicenseActions>;
type CheckingProps = { options: HolderOptions; children?: ReactNode };

export type LicenseProviderProps = GivenProps | CheckingProps;

const LicenseContext = createContext<LicenseState | undefined>(undefined);

async function notProvided(): Promise<never> {
  throw new Error(
    'Give <LicenseProvider> `enter`, `remove` and `recheck` along with its `verdict`.',
  );
}

function GivenLicense(props: GivenProps): ReactNode {
  const {
    verdict,
    enter = notProvided,
    remove = notProvided,
    recheck = notProvided,
    children,
  } = props;
  const license = useMemo(
    (): LicenseState => ({
      verdict,
      loading: verdict.code === 'NOT_CHECKED',
      hasFeature: (code) => hasFeature(verdict, code),
      checkFeature: (code) => checkFeature(verdict, code),
      enter,
      remove,
      recheck,
    }),
    [verdict, enter, remove, recheck],
  );
  return <LicenseContext.Provider value={license}>{children}</LicenseContext.Provider>;
}

function CheckedLicense({ options, children }: CheckingProps): ReactNode {
  const [holder] = useState(() => new LicenseHolder(options));
  const verdict = useSyncExternalStore(holder.subscribe, holder.snapshot, () => UNCHECKED);
  return (
    <GivenLicense
      verdict={verdict}
      enter={holder.enter}
      remove={holder.remove}
      recheck={holder.recheck}
    >
      {children}
    </GivenLicense>
  );
}

/**
 * With `options`, which are read once, it checks the license itself and remembers what the user
 * enters. With `verdict`, it shows what a server or Electron's main process has found.
 *
 * @example
 * <LicenseProvider options={{ baseUrl, publicKey, product: 'acme-editor' }}><App /></LicenseProvider>
 */
export function LicenseProvider(props: LicenseProviderProps): ReactNode {
  return 'options' in props ? <CheckedLicense {...props} /> : <GivenLicense {...props} />;
}

export function useLicense(): LicenseState {
  const license = useContext(LicenseContext);
  if (!license) throw new Error('useLicense() needs a <LicenseProvider> above it.');
  return license;
}
