import { normalizeLicenseKey } from '../core/license-key';
import type { ClientVerdict } from '../engine';
import { MAX_FILE_MEBIBYTES } from '../file/decode-text';
import { messageOf } from '../platform/errors';
import { LicetError } from '../platform/licet-error';
import type { LicenseOptions } from '../session/options';
import type { PageReply, PageView } from '../session/page-view';
import { parseObject } from '../transport';
import { readText } from '../transport/exchange';
import { changeCookie } from './change-cookie';
import type { Guard } from './guard';
import { PageActions, type Save } from './page-actions';
import { confirm } from './require-license';
import { sharedGuard } from './shared-guard';

export interface LicenseHandlerOptions {
  /** Who may see and change the license, such as the app's admins. Only `true` lets a request in. */
  authorize: (request: Request) => boolean | Promise<boolean>;
  /** Keeps what was entered where `licenseKey` and `licenseFile` read it. Without it, nothing can be entered. */
  save?: Save;
  buyUrl?: string;
  /** By default the customer portal. */
  renewUrl?: string;
}

const NOT_ALLOWED = { code: 'FORBIDDEN', message: 'You may not manage the license of this app.' };
const FOREIGN = { code: 'FORBIDDEN', message: "Send JSON, from the app's own pages." };

function reply(status: number, body: PageReply, cookie?: string): Response {
  const headers = { 'content-type': 'application/json', 'cache-control': 'no-store' };
  return new Response(JSON.stringify(body), {
    status,
    headers: { ...headers, ...(cookie && { 'set-cookie': cookie }) },
  });
}

/** Another site's page can send neither JSON nor a false `Sec-Fetch-Site`. */
function isOwn({ headers }: Request): boolean {
  const isJson = /^application\/json\b/i.test(headers.get('content-type') ?? '');
  return isJson && (headers.get('sec-fetch-site') ?? 'same-origin') === 'same-origin';
}

async function perform(actions: PageActions, request: Request): Promise<string | undefined> {
  const body = await readText(request, MAX_FILE_MEBIBYTES).catch(() => {
    const message = `This is not a license file: it is larger than ${MAX_FILE_MEBIBYTES} MiB.`;
    throw new LicetError('FILE_MALFORMED', message);
  });
  const { action, text }: { action?: unknown; text?: unknown } = parseObject(body);
  if (action === 'request') return actions.request();
  if (action === 'enter' && typeof text === 'string') await actions.enter(text);
  else if (action === 'activate' || action === 'deactivate') await actions[action]();
  else if (action !== 'check') throw new LicetError('REQUEST_REJECTED', 'There is no such action.');
  return undefined;
}

async function viewOf(
  { settings }: Guard,
  actions: PageActions,
  verdict: ClientVerdict,
  { save, buyUrl, renewUrl }: LicenseHandlerOptions,
): Promise<PageView> {
  const { licenseKey, licenseFile } = await actions.entered();
  const portalUrl = settings.baseUrl?.replace(/\/api\/v1$/, '/portal');
  const license = verdict.license && { ...verdict.license, metadata: undefined };
  const key = normalizeLicenseKey(licenseKey ?? '');
  return {
    verdict: { ...verdict, license, config: {} },
    keyEnding: key.slice(-4) || undefined,
    hasFile: licenseFile !== null,
    canEnter: save !== undefined,
    canActivateOffline: actions.offline !== undefined,
    deactivationFile: await actions.offline?.deactivation(),
    portalUrl,
    buyUrl,
    renewUrl: renewUrl ?? portalUrl,
  };
}

function errorOf(error: unknown): NonNullable<PageReply['error']> {
  if (error instanceof LicetError) return { code: error.code, message: error.message };
  console.error(error);
  return { code: 'MISCONFIGURED', message: messageOf(error) };
}

/**
 * The route handler behind `<LicensePage>` of `@licet/sdk/react`. List its path in `publicRoutes`.
 *
 * @example
 * const handler = licenseHandler(license, { authorize: isAdmin, save: saveLicense });
 * export { handler as GET, handler as POST };
 */
export function licenseHandler(
  license: LicenseOptions,
  options: LicenseHandlerOptions,
): (request: Request) => Promise<Response> {
  if (typeof options?.authorize !== 'function') {
    throw new TypeError('authorize is missing: say who may see and change the license.');
  }
  // One change at a time, or the key that lost a race would keep its seat.
  let lastChange: Promise<unknown> = Promise.resolve();

  async function change(guard: Guard, actions: PageActions, request: Request): Promise<Response> {
    const done: PageReply = await perform(actions, request).then(
      (requestFile) => ({ requestFile }),
      (error: unknown) => ({ error: errorOf(error) }),
    );
    // A machine that activates offline would only wait for a server that it cannot reach.
    const verdict = await confirm(guard, request, !done.requestFile);
    const view = await viewOf(guard, actions, verdict, options);
    return reply(done.error ? 422 : 200, { ...done, view }, changeCookie(guard.settings, request));
  }

  return async (request) => {
    if ((await options.authorize(request)) !== true) return reply(403, { error: NOT_ALLOWED });
    if (request.method === 'POST' && !isOwn(request)) return reply(403, { error: FOREIGN });
    try {
      const guard = sharedGuard(license);
      const actions = new PageActions(guard, options.save);
      if (request.method === 'POST') {
        const changing = lastChange.then(() => change(guard, actions, request));
        lastChange = changing.catch(() => undefined);
        return await changing;
      }
      // Another replica may have taken a key, and the page must not show the one before it.
      await guard.installation.reread();
      return reply(200, {
        view: await viewOf(guard, actions, await confirm(guard, request), options),
      });
    } catch (error) {
      return reply(500, { error: errorOf(error) });
    }
  };
}
