import type { AuditEvent } from '@/components/shared/records';

export const ACTOR_NAMES: Record<AuditEvent['actor_type'], string> = {
  oidc_subject: 'Staff',
  api_key: 'API token',
  license: 'Customer or app',
  system: 'Licet',
};

export function actorName({
  actor_name,
  actor_type,
}: Pick<AuditEvent, 'actor_name' | 'actor_type'>): string {
  return actor_name ?? ACTOR_NAMES[actor_type];
}
