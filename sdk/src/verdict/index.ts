export * from './codes';
export * from './features';
export * from './judge';
export * from './verdict';
