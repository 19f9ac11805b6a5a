'use server';

import { refresh } from 'next/cache';
import { requireStaff } from '@/lib/accounts/staff';
import { call } from '@/lib/api/call';
import { isApiError } from '@/lib/api/errors';
import { createReportExport } from '@/lib/operations';

export async function makeExport(body: object): Promise<{ id: string } | { error: string }> {
  const staff = await requireStaff();
  try {
    const { id } = await call(createReportExport, staff, { body });
    refresh();
    return { id };
  } catch (error) {
    if (!isApiError(error)) throw error;
    return { error: error.message };
  }
}
