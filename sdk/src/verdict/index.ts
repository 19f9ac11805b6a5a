export * from './codes';
export * from './features';
export * from './judge';
export * from './verdict';
export * from './free-tier';
