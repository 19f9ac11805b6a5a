import { ACTOR_NAMES } from '@/components/dashboard/events/actors';
import type { ApiToken } from '@/components/shared/records';

export function makerName({ created_by: maker }: Pick<ApiToken, 'created_by'>): string | undefined {
  if (maker?.type === 'api_key') return `Token “${maker.name}”`;
  return maker && (maker.name ?? ACTOR_NAMES[maker.type]);
}
