import { byIndexOn } from '@/lib/platform/stored-query';

/** A part that this many devices of a license share is common, and is counted no further. */
const COMMON = 100;

/**
 * SQL for the id of the device that agrees in the most `parts`, if those are enough for its policy.
 * `license` names a row with a `license_id` and a `policy_id`.
 *
 * A device that agrees in three parts is found even if two are left out. So the commonest parts,
 * such as the CPU of a whole fleet, are left out, and only the devices with one of the others are read.
 */
export function deviceByPartsSql(license: string, parts: string): string {
  const sharing = `FROM device_parts
    WHERE license_id = ${license}.license_id AND position = seen.place::int AND ${byIndexOn('part', 'seen.part')}`;
  return `(
    SELECT d.id
    FROM (SELECT fingerprint_match_threshold AS threshold FROM policies
          WHERE id = ${license}.policy_id AND fingerprint_match_threshold > 0 AND ${parts} <> '{}' LIMIT 1) policy,
      LATERAL (
        SELECT part, place FROM unnest(${parts}) WITH ORDINALITY seen(part, place) WHERE part <> ''
        ORDER BY (SELECT count(*) FROM (SELECT ${sharing} LIMIT ${COMMON}) sample) DESC
        OFFSET threshold - 1) seen,
      LATERAL (SELECT device_id ${sharing} OFFSET 0) candidate,
      LATERAL (SELECT id, state, components FROM devices WHERE id = candidate.device_id LIMIT 1) d,
      LATERAL (SELECT count(*) FROM unnest(d.components, ${parts}) pair(known, given)
               WHERE known = given AND known <> '') agreeing
    WHERE agreeing.count >= threshold
    ORDER BY agreeing.count DESC, d.state = 'active' DESC, d.id LIMIT 1)`;
}
