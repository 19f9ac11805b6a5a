import { ApiError, isApiError } from '@/lib/api/errors';

const detail = "Free one on the license's Devices tab, or give the license more seats.";

/** For a `catch`: a refused seat tells a customer what to do, which is not what staff can do. */
export function withStaffAdvice(error: unknown): never {
  if (!isApiError(error) || error.code !== 'ACTIVATION_LIMIT_EXCEEDED' || !error.body.detail)
    throw error;
  throw new ApiError(error.code, error.message.replace(error.body.detail, detail), { detail });
}
