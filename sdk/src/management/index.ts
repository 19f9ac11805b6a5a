export type { CallOptions } from './build-request';
export { createManagementClient, operations } from './client';
export type { InputOf, ManagementClient, ManagementOptions, OperationId, ResultOf } from './client';
export { ManagementError } from './error';
export type * from './generated/types';
export type { Page } from './operation';
export type { Listing } from './paginate';
