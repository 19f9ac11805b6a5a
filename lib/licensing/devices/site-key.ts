/** What an imported site is known by. Other services count www and the bare name as one site. */
export function siteKey(site: string): string {
  return site.replace(/^www\./, '');
}
