import type { Verdict } from '../verdict';

/** How the built-in page or modal reads. */
export interface NoticeOptions {
  title?: string;
  /** Plain text. By default, the verdict's message. */
  message?: string | ((verdict: Verdict) => string);
  /** A way out, such as the page on which to renew. */
  link?: { label: string; href: string };
  /**
   * HTML in place of the built-in content. `{{title}}`, `{{message}}`, `{{code}}`, `{{status}}` and
   * `{{licensee}}` are filled in as text.
   */
  template?: string;
}

const CONTENT = '<h1>{{title}}</h1><p>{{message}}</p>{{link}}<small>{{code}}</small>';

export const NOTICE_CSS = `
.notice { box-sizing: border-box; width: min(28rem, 100vw - 2rem); margin: auto; padding: 2rem;
  border: 1px solid #8884; border-radius: 0.75rem; background: Canvas; color: CanvasText;
  color-scheme: light dark; font: 1rem/1.5 system-ui, sans-serif; overflow-wrap: anywhere; }
.notice h1 { margin: 0 0 0.5rem; font-size: 1.25rem; line-height: 1.3; }
.notice p { margin: 0 0 1.25rem; }
.notice a { display: inline-block; margin-bottom: 1.25rem; padding: 0.5rem 1rem;
  border-radius: 0.5rem; background: #4f46e5; color: #fff; font-weight: 500; text-decoration: none; }
.notice small { display: block; font: 0.75rem ui-monospace, monospace; opacity: 0.7; }`;

const escapeHtml = (text: string): string =>
  text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

export function noticeTitle({ code, status }: Verdict, { title }: NoticeOptions): string {
  if (title !== undefined) return title;
  if (status === 'missing') return 'A license is needed';
  if (code === 'LICENSE_EXPIRED') return 'The license has expired';
  if (code === 'FEATURE_NOT_LICENSED') return 'This feature is not available';
  const unchecked = code === 'UNREACHABLE' || code === 'OFFLINE_GRACE_EXPIRED';
  return unchecked ? 'The license could not be checked' : 'This license cannot be used';
}

export function noticeHtml(verdict: Verdict, options: NoticeOptions): string {
  const { message = verdict.message, link, template = CONTENT } = options;
  const texts = {
    title: noticeTitle(verdict, options),
    message: typeof message === 'function' ? message(verdict) : message,
    code: verdict.code,
    status: verdict.status,
    licensee: verdict.license?.licensee?.name ?? '',
  };
  const slots = new Map(Object.entries(texts).map(([name, text]) => [name, escapeHtml(text)]));
  slots.set('link', link ? `<a href="${escapeHtml(link.href)}">${escapeHtml(link.label)}</a>` : '');
  // One pass, so that a slot's name inside somebody's text is not filled in too.
  return template.replace(/\{\{\s*(\w+)\s*\}\}/g, (slot, name: string) => slots.get(name) ?? slot);
}

/** The notice as a document of its own, for a server to send. */
export function noticePage(verdict: Verdict, options: NoticeOptions = {}): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(noticeTitle(verdict, options))}</title>
<style>body { display: grid; min-height: 100vh; margin: 0; } :root { color-scheme: light dark; }${NOTICE_CSS}</style>
<main class="notice">${noticeHtml(verdict, options)}</main>
</html>`;
}
