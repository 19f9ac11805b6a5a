export const inBrowser = (): boolean => typeof document !== 'undefined';
