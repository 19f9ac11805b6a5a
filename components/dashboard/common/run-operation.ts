'use server';

import type { Outcome } from '@/components/ui/form/outcome';
import { readForm } from '@/components/ui/form/read-form';
import { stopUnlessSeen } from '@/components/ui/form/warning';
import { call, type Operation } from '@/lib/api/call';
import type { Endpoint } from '@/lib/api/endpoint';
import { found } from '@/lib/api/errors';
import { warningOf } from '@/lib/api/warning';
import * as operations from '@/lib/app/operations';
import { asStaff } from './as-staff';

export interface Task<Params = Record<string, string>> {
  params?: Params;
  /** Fields that the form does not ask for. */
  body?: Record<string, unknown>;
  /** Sends only changed fields, and lets an empty control clear one. The default for a PATCH. */
  editing?: boolean;
  /** Where to go afterwards. Braces name a field of the answer: `/dashboard/products/{id}`. */
  redirectTo?: string;
  /** The field of the answer that the form shows as its secret, if the answer has it. */
  reveal?: string;
  /** The answer may be a file to save. */
  download?: boolean;
}

const isManagement = (endpoint: Endpoint): endpoint is Operation => endpoint.kind === 'management';

function fieldAt(answer: unknown, path: string): string {
  return String(path.split('.').reduce((value, name) => Object(value)[name], answer) ?? '');
}

/**
 * The one action behind the dashboard's forms. A browser can send it any operation and any task,
 * and gains nothing by that: `call` holds each to the scopes and the vendor of whoever is signed in.
 */
export async function runOperation(id: string, task: Task, data: FormData): Promise<Outcome> {
  return asStaff(data, async (staff) => {
    const known = Object.values<Endpoint>(operations).filter(isManagement);
    const operation = found(
      known.find((candidate) => candidate.id === id),
      'operation',
    );
    const { params, editing = operation.method === 'PATCH', redirectTo, reveal } = task;
    const body = { ...readForm(operation.body, data, { editing }), ...task.body };
    stopUnlessSeen(await warningOf(operation, staff, { params, body }), data);
    const answer = await call(operation, staff, { params, body });

    if (redirectTo)
      return { redirectTo: redirectTo.replace(/{(.+?)}/g, (_, path) => fieldAt(answer, path)) };
    const { file, filename, notice } = Object(answer);
    if (task.download && file) return { download: { file, filename }, notice };
    return reveal ? { secret: fieldAt(answer, reveal) } : {};
  });
}
