import { useState } from 'react';
import { useVendorId } from '@/components/ui/access';
import type { Progress } from '@/lib/data/imports/import-file';
import { IMPORT_LIMITS, MIB } from '@/lib/data/imports/limits';
import type { ImportResult } from '@/lib/data/imports/result';
import { sendFile } from './send-file';

export const STEPS = ['Upload', 'Match columns', 'Preview', 'Import', 'Result'] as const;
export type Step = (typeof STEPS)[number];

/** Those of POST /imports. */
export type Choices = Record<string, string>;

export interface ImportState {
  step: Step;
  file?: File;
  choices: Choices;
  /** Of the latest check, or of the import itself. */
  result?: ImportResult;
  failure?: string;
  /** Set while the file is with the server. */
  sending?: { progress?: Progress };
}

export interface Import extends ImportState {
  upload(file: File, choices: Choices): void;
  check(choices: Choices): void;
  store(): void;
  goTo(step: Step): void;
  restart(): void;
}

export interface StepProps {
  wizard: Import;
}

const START: ImportState = { step: 'Upload', choices: {} };

const hasQuestion = ({ errors }: ImportResult): boolean => errors.some(({ option }) => option);

/** The file stays in the browser. Each step sends it again, so the server keeps nothing between them. */
export function useImport(): Import {
  const [state, setState] = useState(START);
  const vendorId = useVendorId() ?? '';

  async function send(from: ImportState, next: (result: ImportResult) => Step): Promise<void> {
    const { file, choices, step } = from;
    if (!file || state.sending) return;
    if (file.size > IMPORT_LIMITS.fileBytes)
      return setState({
        ...from,
        failure: `The file is larger than ${IMPORT_LIMITS.fileBytes / MIB} MiB.`,
      });

    const show = (progress?: Progress): void =>
      setState({ ...from, failure: undefined, sending: { progress } });
    show();
    const options = {
      ...choices,
      explain: 'true',
      dry_run: String(step !== 'Import'),
      list_refused: String(step !== 'Upload'),
    };
    const { result, error: failure } = await sendFile(vendorId, file, options, show);
    setState(
      result
        ? { file, choices, result, step: next(result) }
        : { ...from, step: state.step, failure },
    );
  }

  return {
    ...state,
    upload: (file, choices) =>
      send({ ...state, file, choices }, ({ reading }) =>
        reading?.columns.length ? 'Match columns' : 'Upload',
      ),
    check: (choices) =>
      send({ ...state, choices: { ...state.choices, ...choices } }, (result) =>
        hasQuestion(result) ? 'Match columns' : 'Preview',
      ),
    store: () =>
      send({ ...state, step: 'Import' }, ({ errors }) =>
        errors.length > 0 ? 'Preview' : 'Result',
      ),
    goTo: (step) => setState({ ...state, step, failure: undefined }),
    restart: () => setState(START),
  };
}
