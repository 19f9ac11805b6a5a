import { useId, useRef, useState, type DragEvent, type ReactNode } from 'react';
import { messageOf } from '../platform/errors';
import { readChosenFile, submitOnEnter } from './entry';
import type { PageLabels } from './page-labels';
import type { Act } from './use-license-page';

interface EntryProps {
  act: Act;
  labels: PageLabels;
  /** Why the last entry was refused. */
  refusal?: string;
}

/** Takes a pasted key or file, or a file that is chosen or dropped. */
export function Entry({ act, labels, refusal }: EntryProps): ReactNode {
  const id = useId();
  const chooser = useRef<HTMLInputElement>(null);
  const [typed, setTyped] = useState('');
  const [unreadable, setUnreadable] = useState<string>();
  const [dragging, setDragging] = useState(false);
  const error = unreadable ?? refusal;

  async function enter(input: string | File | undefined): Promise<void> {
    if (input === undefined) return;
    setUnreadable(undefined);
    try {
      const text = typeof input === 'string' ? input : await readChosenFile(input);
      const reply = await act({ action: 'enter', text });
      if (reply.view && !reply.error) setTyped('');
    } catch (fault) {
      setUnreadable(messageOf(fault));
    }
  }

  function onDrag(event: DragEvent): void {
    if (!event.dataTransfer.types.includes('Files')) return;
    event.preventDefault();
    setDragging(event.type === 'dragover');
    if (event.type === 'drop') void enter(event.dataTransfer.files[0]);
  }

  return (
    <form
      className="licet-card"
      data-dragging={dragging || undefined}
      onDragOver={onDrag}
      onDragLeave={onDrag}
      onDrop={onDrag}
      onSubmit={(event) => {
        event.preventDefault();
        void enter(typed);
      }}
    >
      <h2>{labels.enterTitle}</h2>
      <p id={`${id}-hint`} className="licet-hint">
        {labels.enterHint}
      </p>
      <textarea
        aria-label={labels.enter}
        aria-describedby={`${id}-${error ? 'error' : 'hint'}`}
        aria-invalid={error ? true : undefined}
        value={typed}
        onChange={(event) => setTyped(event.target.value)}
        onKeyDown={submitOnEnter}
        rows={2}
        required
        autoComplete="off"
        autoCapitalize="off"
        spellCheck={false}
      />
      {error && (
        <p id={`${id}-error`} role="alert" className="licet-note" data-tone="bad">
          {error}
        </p>
      )}
      <div className="licet-row">
        <button type="submit" className="licet-button licet-primary">
          {labels.submit}
        </button>
        <button type="button" className="licet-button" onClick={() => chooser.current?.click()}>
          {labels.chooseFile}
        </button>
      </div>
      <input
        ref={chooser}
        type="file"
        hidden
        onChange={({ target }) => {
          void enter(target.files?.[0]);
          // Choosing the same file again, once it is mended, must count as a change.
          target.value = '';
        }}
      />
    </form>
  );
}
