export type { CallOptions } from './build-request';
export * from './client';
export { ManagementError } from './error';
export { operations } from './generated/operations';
export type * from './generated/types';
export type { Page } from './operation';
export type { Listing } from './paginate';
