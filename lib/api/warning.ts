import type { z } from 'zod';
import { authorize, checkInput, type Input, type Operation } from './call';
import type { Context } from './context';

/** What `operation` has to say before it is run with this input, if anything. */
export async function warningOf<Params>(
  operation: Operation<Params, z.ZodObject, z.ZodObject>,
  ctx: Context,
  given: Partial<Input<NoInfer<Params>>>,
): Promise<string | undefined> {
  if (!operation.warn) return undefined;
  authorize(ctx, operation);
  return operation.warn(ctx, checkInput(operation, given));
}
