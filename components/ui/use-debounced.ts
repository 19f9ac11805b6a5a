import { useEffect, useRef } from 'react';

const TYPING_PAUSE_MS = 200;

/** Runs `work` once the calls pause, unless the component is gone by then. */
export function useDebounced<T>(work: (value: T) => void): (value: T) => void {
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  useEffect(() => () => clearTimeout(timer.current), []);
  return (value) => {
    clearTimeout(timer.current);
    timer.current = setTimeout(work, TYPING_PAUSE_MS, value);
  };
}
