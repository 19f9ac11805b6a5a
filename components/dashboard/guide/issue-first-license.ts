'use server';

import type { z } from 'zod';
import { asStaff } from '@/components/dashboard/common/as-staff';
import type { Outcome } from '@/components/ui/form/outcome';
import { readForm } from '@/components/ui/form/read-form';
import { stopUnlessSeen } from '@/components/ui/form/warning';
import { call, type Operation } from '@/lib/api/call';
import { transaction } from '@/lib/api/transaction';
import type { Context } from '@/lib/api/context';
import { ApiError, isApiError } from '@/lib/api/errors';
import { warningOf } from '@/lib/api/warning';
import { createCustomer, createLicense, createPolicy, createProduct } from '@/lib/app/operations';

/** Sends one part of the form, the fields named `part.…`, to its operation. */
async function create<Params>(
  ctx: Context,
  operation: Operation<Params, z.ZodObject, z.ZodObject, { id: string }>,
  { part, data, params }: { part: string; data: FormData; params?: Params },
): Promise<string> {
  const prefix = `${part}.`;
  try {
    const given = { params, body: readForm(operation.body, data, { prefix }) };
    stopUnlessSeen(await warningOf(operation, ctx, given), data);
    return (await call(operation, ctx, given)).id;
  } catch (error) {
    if (!isApiError(error)) throw error;
    const faults = Object.entries(error.fields ?? {}).map(([name, says]) => [prefix + name, says]);
    throw new ApiError(error.code, error.message, { fields: Object.fromEntries(faults) });
  }
}

/** Creates a product, a policy, a customer and their license, or none of them. */
export async function issueFirstLicense(data: FormData): Promise<Outcome> {
  return asStaff(data, async (staff) => {
    const { license } = await transaction(staff, async (ctx) => {
      const product_id = await create(ctx, createProduct, { part: 'product', data });
      const params = { id: product_id };
      const policy_id = await create(ctx, createPolicy, { part: 'policy', data, params });
      const customer_id = await create(ctx, createCustomer, { part: 'customer', data });
      return call(createLicense, ctx, { body: { product_id, policy_id, customer_id } });
    });
    return { redirectTo: `/dashboard/licenses/${license.id}?notice=issued` };
  });
}
