import type { ReactNode } from 'react';
import type { AuditEvent } from '@/components/shared/records';
import { Id } from '@/components/ui/code';
import { Dialog } from '@/components/ui/dialog';
import { Details } from '@/components/ui/details';
import { humanize } from '@/components/ui/format';
import { Pairs } from '@/components/ui/pairs';
import { Time } from '@/components/ui/time';
import { actorName } from './actors';

export function EventDetails({ event }: { event: AuditEvent }): ReactNode {
  return (
    <Dialog small variant="ghost" label="Details" title={humanize(event.event_type)}>
      <Details
        details={{
          When: <Time exact value={event.created_at} />,
          Type: <Id>{event.event_type}</Id>,
          By: actorName(event),
          Actor: <Id>{event.actor_id}</Id>,
          Record: event.resource_id && <Id>{event.resource_id}</Id>,
          Address: event.ip_address,
          Request: event.request_id && <Id>{event.request_id}</Id>,
        }}
      />
      {Object.keys(event.metadata).length > 0 && (
        <div className="rounded-md border bg-canvas p-3">
          <Pairs of={event.metadata} />
        </div>
      )}
    </Dialog>
  );
}
