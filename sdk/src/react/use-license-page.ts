import { useCallback, useEffect, useRef, useState } from 'react';
import type { PageAction, PageReply, PageView } from '../session/page-view';

export interface PageState {
  view?: PageView;
  /** The action that is under way, or was the last. */
  action?: PageAction['action'];
  busy?: boolean;
  error?: string;
}

export type Act = (action: PageAction) => Promise<PageReply>;

async function send(endpoint: string, failed: string, action?: PageAction): Promise<PageReply> {
  const init = action && {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(action),
  };
  try {
    const reply: PageReply = await (await fetch(endpoint, { cache: 'no-store', ...init })).json();
    if (reply.view ?? reply.error?.message) return reply;
  } catch {
    // Something else has answered, or nothing has.
  }
  return { error: { code: 'UNREACHABLE', message: failed } };
}

/** The handler's view of the license, and the function that asks it to act. One action runs at a time. */
export function useLicensePage(endpoint: string, failed: string): [PageState, Act] {
  const [state, setState] = useState<PageState>({});
  const running = useRef(false);

  useEffect(() => {
    let wanted = true;
    void send(endpoint, failed).then(
      ({ view, error }) => wanted && setState({ view, error: error?.message }),
    );
    return () => void (wanted = false);
  }, [endpoint, failed]);

  const act = useCallback<Act>(
    async (request) => {
      if (running.current) return {};
      running.current = true;
      const { action } = request;
      setState(({ view }) => ({ view, action, busy: true }));
      const reply = await send(endpoint, failed, request);
      running.current = false;
      setState(({ view }) => ({ view: reply.view ?? view, action, error: reply.error?.message }));
      return reply;
    },
    [endpoint, failed],
  );
  return [state, act];
}
