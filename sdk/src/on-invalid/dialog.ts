import type { Verdict } from '../verdict';
import { NOTICE_CSS, noticeHtml, noticeTitle, type NoticeOptions } from './notice';

const BACKDROPS = {
  modal: 'background: #0008; backdrop-filter: blur(3px);',
  page: 'background: Canvas; color-scheme: light dark;',
};

/**
 * Covers the app without touching it, so that unsaved work is still there once the license is good.
 * Returns the function that takes the cover away.
 */
export function showDialog(
  look: keyof typeof BACKDROPS,
  verdict: Verdict,
  options: NoticeOptions,
): () => void {
  const dialog = document.createElement('dialog');
  dialog.className = 'notice';
  dialog.setAttribute('role', 'alertdialog');
  dialog.setAttribute('aria-label', noticeTitle(verdict, options));
  dialog.innerHTML = noticeHtml(verdict, options);
  // Browsers let a second Escape through whatever is done about the first.
  dialog.addEventListener('cancel', (event) => event.preventDefault());
  dialog.addEventListener('close', () => dialog.isConnected && dialog.showModal());

  // A constructed sheet in a shadow root passes a strict CSP, and the app's styles cannot reach in.
  const styles = new CSSStyleSheet();
  styles.replaceSync(`${NOTICE_CSS} dialog { outline: 0; } ::backdrop { ${BACKDROPS[look]} }`);
  const host = document.createElement('licet-notice');
  const shadow = host.attachShadow({ mode: 'open' });
  shadow.adoptedStyleSheets = [styles];
  shadow.append(dialog);

  (document.body ?? document.documentElement).append(host);
  dialog.showModal();
  return () => host.remove();
}
