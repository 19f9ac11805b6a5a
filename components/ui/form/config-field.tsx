'use client';

import { Plus, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Notice } from '@/components/ui/notice';
import { useField } from './field';

type Entry = [key: string, value: string];

/** A map of text to text, as rows. It is sent as one JSON field. */
export function ConfigField(props: { config?: Record<string, string>; hint: string }): ReactNode {
  const { control, notes } = useField({ name: 'config', hint: props.hint });
  const [entries, setEntries] = useState<Entry[]>(Object.entries(props.config ?? {}));
  const filled = entries
    .filter(([key, value]) => key || value)
    .map(([key, value]): Entry => [key.trim(), value]);
  const repeated = filled.find(([key], row) => filled.findIndex(([other]) => other === key) < row);

  return (
    <fieldset
      aria-describedby={control['aria-describedby']}
      className="flex min-w-0 flex-col items-start gap-1.5"
    >
      <legend className="mb-1.5 font-medium">Config</legend>
      <input type="hidden" name="config" value={JSON.stringify(Object.fromEntries(filled))} />
      {entries.map(([key, value], row) => (
        <div key={row} className="flex w-full items-center gap-1.5">
          <input
            aria-label={`Config key ${row + 1}`}
            aria-invalid={control['aria-invalid']}
            placeholder="key"
            value={key}
            onChange={({ target }) => setEntries(entries.with(row, [target.value, value]))}
            className="control font-mono"
          />
          <textarea
            aria-label={`Config value ${row + 1}`}
            placeholder="value"
            rows={1}
            value={value}
            onChange={({ target }) => setEntries(entries.with(row, [key, target.value]))}
            className="control field-sizing-content max-h-40 resize-none font-mono"
          />
          <Button
            small
            variant="ghost"
            aria-label={`Remove config entry ${row + 1}`}
            onClick={() => setEntries(entries.toSpliced(row, 1))}
          >
            <X />
          </Button>
        </div>
      ))}
      {repeated && (
        <Notice tone="warn" role="alert">
          “{repeated[0]}” is listed twice. Only its last value will be kept.
        </Notice>
      )}
      <Button small onClick={() => setEntries([...entries, ['', '']])}>
        <Plus /> Add config entry
      </Button>
      {notes}
    </fieldset>
  );
}
