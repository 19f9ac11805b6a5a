import { useId, useState, type CSSProperties, type ReactNode } from 'react';
import { messageOf } from '../platform/errors';
import type { Verdict } from '../verdict';
import { readChosenFile, submitOnEnter } from './entry';
import { useLicense } from './provider';

const LABELS = {
  key: 'License key',
  submit: 'Activate',
  busy: 'Checking…',
  file: 'Or choose a license file',
  success: 'Your license is active.',
};

export interface LicenseFormProps {
  onSuccess?: (verdict: Verdict) => void;
  labels?: Partial<typeof LABELS>;
  /** Replaces the built-in look. */
  className?: string;
}

const CONTROL = { padding: '0.5rem 0.75rem', borderRadius: '0.5rem', font: 'inherit' };

const STYLES = {
  form: { display: 'grid', gap: '0.5rem', maxWidth: '28rem' },
  label: { fontWeight: 500 },
  key: { ...CONTROL, border: '1px solid #888', resize: 'none', font: '0.875rem/1.5 monospace' },
  submit: { ...CONTROL, border: 0, background: '#4f46e5', color: '#fff', marginBottom: '0.5rem' },
  file: { font: 'inherit', minWidth: 0 },
  error: { margin: 0, paddingLeft: '0.625rem', borderLeft: '3px solid #dc2626' },
  success: { margin: 0 },
} satisfies Record<string, CSSProperties>;

/**
 * Takes a typed key, a pasted file or a chosen file, and says why if it is refused.
 *
 * @example
 * <FeatureGate fallback={<LicenseForm />}><App /></FeatureGate>
 */
export function LicenseForm({ onSuccess, labels, className }: LicenseFormProps): ReactNode {
  const { enter } = useLicense();
  const id = useId();
  const [typed, setTyped] = useState('');
  const [state, setState] = useState<{ busy?: true; done?: true; error?: string }>({});
  const text = { ...LABELS, ...labels };
  const styles: Partial<typeof STYLES> = className ? {} : STYLES;

  async function submit(keyOrFile: string | Promise<string>): Promise<void> {
    setState({ busy: true });
    try {
      const verdict = await enter(await keyOrFile);
      if (!verdict.valid) return setState({ error: verdict.message });
      setState({ done: true });
      setTyped('');
      onSuccess?.(verdict);
    } catch (error) {
      setState({ error: messageOf(error) });
    }
  }

  return (
    <form
      className={className}
      style={styles.form}
      onSubmit={(event) => {
        event.preventDefault();
        if (!state.busy) void submit(typed);
      }}
    >
      <label htmlFor={`${id}-key`} style={styles.label}>
        {text.key}
      </label>
      <textarea
        id={`${id}-key`}
        value={typed}
        onChange={(event) => setTyped(event.target.value)}
        onKeyDown={submitOnEnter}
        rows={2}
        required
        autoComplete="off"
        autoCapitalize="off"
        spellCheck={false}
        aria-describedby={state.error && `${id}-error`}
        style={styles.key}
      />
      {state.error && (
        <p id={`${id}-error`} role="alert" style={styles.error}>
          {state.error}
        </p>
      )}
      <button type="submit" disabled={state.busy} style={styles.submit}>
        {state.busy ? text.busy : text.submit}
      </button>
      <label htmlFor={`${id}-file`} style={styles.label}>
        {text.file}
      </label>
      <input
        id={`${id}-file`}
        type="file"
        disabled={state.busy}
        onChange={({ target }) => {
          const file = target.files?.[0];
          if (file) void submit(readChosenFile(file));
          // Choosing the same file again, once it is mended, must count as a change.
          target.value = '';
        }}
        style={styles.file}
      />
      <p role="status" style={styles.success}>
        {state.done && text.success}
      </p>
    </form>
  );
}
