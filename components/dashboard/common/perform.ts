import type { FormAction } from '@/components/ui/form/outcome';
import type { Operation } from '@/lib/api/call';
import { runOperation, type Task } from './run-operation';

/** A form's action that sends its fields to `operation`, whose schema reads and checks them. */
export function perform<Params extends Record<string, string>>(
  operation: Operation<Params>,
  task: Task<NoInfer<Params>> = {},
): FormAction {
  const scope = operation.staffScope ?? operation.scope;
  return { run: runOperation.bind(null, operation.id, task), scope };
}
