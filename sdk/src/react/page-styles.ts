// `:where` has no weight, so any rule of the app's outranks these. Tints are translucent, and text
// has the page's own colour, so that they suit light and dark pages.
export const PAGE_CSS = `
:where(.licet) { --_line: 1px solid var(--licet-border, #8886); --_radius: var(--licet-radius, 0.5rem);
  display: grid; gap: 1rem; max-width: 40rem; overflow-wrap: anywhere; }
:where(.licet) :where(h1, h2, p, dl, dd, ul, ol) { margin: 0; }
:where(.licet h1) { font-size: 1.5rem; font-weight: 600; line-height: 1.3; }
:where(.licet h2, .licet summary) { font-size: 1rem; font-weight: 600; }
:where(.licet summary) { cursor: pointer; }
:where(.licet ol) { display: grid; gap: 0.5rem; margin-top: 0.75rem; padding-left: 1.5rem; list-style: decimal; }
:where(.licet a) { color: inherit; text-decoration: underline; }
:where(.licet-row) { display: flex; flex-wrap: wrap; align-items: center; gap: 0.5rem 0.75rem; padding: 0; list-style: none; }
:where(.licet-card) { display: grid; gap: 0.75rem; padding: 1rem; border: var(--_line); border-radius: var(--_radius); }
:where(details.licet-card) { display: block; }
:where(.licet-card[data-dragging]) { outline: 2px dashed var(--licet-accent, #4f46e5); }
:where(.licet dl) { display: grid; grid-template-columns: max-content 1fr; gap: 0.5rem 1.5rem; }
:where(.licet dt, .licet-hint) { opacity: 0.8; }
:where(.licet [data-tone]) { --_tint: #888; border: 1px solid color-mix(in srgb, var(--_tint) 45%, transparent);
  background: color-mix(in srgb, var(--_tint) 12%, transparent); }
:where(.licet [data-tone=good]) { --_tint: var(--licet-good, #16a34a); }
:where(.licet [data-tone=warning]) { --_tint: var(--licet-warning, #d97706); }
:where(.licet [data-tone=bad]) { --_tint: var(--licet-bad, #dc2626); }
:where(.licet-badge) { padding: 0 0.625rem; border-radius: 1rem; font-size: 0.875rem; line-height: 1.6; }
:where(.licet-note) { display: grid; justify-items: start; gap: 0.5rem; padding: 0.625rem 1rem; border-radius: var(--_radius); }
:where(.licet [role=status]:empty) { position: absolute; }
:where(.licet .licet-button) { padding: 0.375rem 0.875rem; border: var(--_line); border-radius: var(--_radius);
  background: none; color: inherit; font: inherit; text-decoration: none; cursor: pointer; }
:where(.licet .licet-primary) { border-color: transparent; background: var(--licet-accent, #4f46e5); color: var(--licet-on-accent, #fff); }
:where(.licet[aria-busy=true] .licet-button) { cursor: progress; }
:where(.licet textarea) { box-sizing: border-box; width: 100%; padding: 0.5rem 0.75rem; border: 1px solid #888; border-radius: var(--_radius);
  background: none; color: inherit; font: 0.875rem/1.5 ui-monospace, monospace; resize: vertical; }
`;
