export * from './bytes';
export * from './key-chain';
export * from './key-digest';
export * from './pin-keys';
export * from './verify-token';
