import type { IncomingMessage, ServerResponse } from 'node:http';
import { PROJECT_ROOT } from '../project-root';
import { reasonOf } from '../system-error';

type NextApp = ReturnType<typeof import('next').default>;

export interface Pages {
  handle(request: IncomingMessage, response: ServerResponse): void;
  close(): Promise<void>;
}

interface PagesOptions {
  dev: boolean;
  hostname: string;
  port: number;
}

/** The Next app. It is loaded by the first request for it, so the API never waits for Next. */
export function createPages(options: PagesOptions): Pages {
  let loading: Promise<NextApp> | undefined;

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const app = await (loading ??= load(options));
    await app.getRequestHandler()(request, response);
  }

  return {
    handle(request, response) {
      answer(request, response).catch((error: unknown) => {
        console.error(`A page could not be served: ${reasonOf(error)}`);
        if (response.headersSent) return response.destroy();
        response.writeHead(500, { 'Content-Type': 'text/plain; charset=utf-8' });
        response.end('This page could not be served. The log of the server says why.\n');
      });
    },
    async close() {
      const app = await loading?.catch(() => undefined);
      await app?.close();
    },
  };
}

async function load(options: PagesOptions): Promise<NextApp> {
  const { default: next } = await import('next');
  const app = next({ ...options, dir: PROJECT_ROOT });
  await app.prepare();
  return app;
}
