import { unstable_rethrow } from 'next/navigation';
import { useRef, useState } from 'react';
import { useDebounced } from '@/components/ui/use-debounced';
import { findRecords, type Findings } from './find-records';

interface Search extends Findings {
  text: string;
  /** The results are still those of an earlier text. */
  pending: boolean;
  setText(text: string): void;
}

function unanswered(error: unknown): Findings {
  unstable_rethrow(error);
  return { results: [], fault: 'The server did not answer. Try again.' };
}

/** Searches as someone types. An answer that a later one has overtaken is dropped. */
export function useSearch(): Search {
  const [text, setText] = useState('');
  const [answer, setAnswer] = useState<Findings & { q: string }>({ q: '', results: [] });
  const latest = useRef('');
  const askSoon = useDebounced(async (q: string) => {
    const findings = q ? await findRecords(q).catch(unanswered) : { results: [] };
    if (latest.current === q) setAnswer({ ...findings, q });
  });

  return {
    ...answer,
    text,
    pending: answer.q !== text.trim(),
    setText(typed) {
      setText(typed);
      askSoon((latest.current = typed.trim()));
    },
  };
}
