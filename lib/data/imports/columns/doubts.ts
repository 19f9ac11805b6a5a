// A column that is not read may be the one that says who has been refunded. These are asked about.
import { readDate } from '../cells/dates';
import { quoted } from '../fault';
import { essence, meaningOf } from '../fields';
import type { Column } from './match-columns';

/** Tested against a header's letters and digits alone. */
const TELLING_NAMES = Object.entries({
  'a refund': /refund|chargeback|chargedback|dispute|erstatt|rembours|reembols/,
  'a cancellation': /cancel|terminat|churn|storn|kundig|resili|annul/,
  'a status':
    /status|revoked|disabled|enabled|suspend|blocked|banned|blacklist|deleted|deactivat|fraud|gesperrt|^(is|license|key)?(in)?(active|valid|aktiv)$/,
  'an expiry':
    /expir|ablauf|gultig|until|valid(to|thru|through|for|ity)|lifetime|perpetual|duration|renew(s|al)(at|on|date)|periodend|paid(to|thru|through)|^ends?(at|on|date|time)?$|(license|subscription|term|trial)end/,
  seats:
    /seat|quantity|^qty$|activations|activation(max|limit)|(max|limit|allowed|numberof)(device|machine|site|user|install|use)|(device|machine|site|user|install)s?(max|limit|allowed)|^(users|licenses|installs|installations|anzahl|platze)$/,
});

const TELLING_VALUE =
  /^((fully[ _-])?refunded|refund|charge[ _-]?back|charged[ _-]back|disputed|cancell?ed|revoked|disabled|suspended|expired|inactive|deactivated|blocked|banned|terminated|fraud|unpaid|past[ _-]due|lifetime|storniert|erstattet|gesperrt|abgelaufen)\.?$/i;

/** Beyond any difference between time zones. */
const AHEAD_MS = 2 * 86_400_000;

function isFutureDate(text: string, now: Date): boolean {
  const year = /\b2\d{3}\b/.exec(text)?.[0];
  if (!year || +year < now.getUTCFullYear()) return false;
  // Whichever way it is read, so that a date of purchase is never taken for one.
  const readings = (['day_first', 'month_first'] as const).flatMap((dateOrder) => {
    try {
      return Date.parse(readDate(text, { dayZero: 0, dateOrder }));
    } catch {
      return [];
    }
  });
  return readings.length > 0 && Math.min(...readings) > +now + AHEAD_MS;
}

function doubtByName({ name }: Column): string | undefined {
  const subject = TELLING_NAMES.find(([, pattern]) => pattern.test(essence(name)))?.[0];
  const isExpiry = meaningOf(name)?.field === 'expires_at';
  const about = subject ?? (isExpiry ? 'an expiry' : undefined);
  return about && `This column is not read, but its name suggests ${about}.`;
}

function doubtByValue(text: string, now: Date): string | undefined {
  if (text.length > 40) return undefined;
  if (TELLING_VALUE.test(text)) return `This column is not read, but it says ${quoted(text)}.`;
  if (isFutureDate(text, now))
    return `This column is not read, but ${quoted(text)} in it could be an expiry.`;
  return undefined;
}

/** Gives the function to show every row to, which marks the columns that raise a doubt. */
export function watchUnreadColumns(columns: Column[], now = new Date()): (cells: string[]) => void {
  const unread = [...columns.entries()]
    .filter(([, { field, ignored }]) => !field && !ignored)
    .map(([index, column]) => ({ index, column, byName: doubtByName(column), last: '' }));
  return (cells) => {
    for (const watched of unread) {
      const text = cells[watched.index];
      // An empty column says nothing, whatever its name.
      if (!text || text === watched.last) continue;
      watched.last = text;
      watched.column.doubt ??= watched.byName ?? doubtByValue(text, now);
    }
  };
}
