import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { Form } from '@/components/ui/form/form';
import type { ExportKind } from '@/lib/data/exports/kinds';
import type { Format } from '@/lib/data/exports/source';
import { makeExport } from './make-export';

interface Props {
  kind: ExportKind;
  format?: Format;
  /** A report's or the license list's, or `ids` for a selection of licenses. */
  filters?: Record<string, unknown>;
  label?: string;
  small?: boolean;
}

/** Makes an export and saves it. */
export function ExportButton({ kind, format = 'csv', filters, label, small }: Props): ReactNode {
  return (
    <Form
      variant="secondary"
      small={small}
      submit={
        <>
          {!small && <Download />} {label ?? `Export ${format.toUpperCase()}`}
        </>
      }
      action={{
        run: makeExport.bind(null, { report_kind: kind, format, filters }),
        scope: kind === 'complete' ? 'admin' : 'report:export',
      }}
    />
  );
}
