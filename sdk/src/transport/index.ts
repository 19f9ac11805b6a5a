export { apiRoot } from './base-url';
export type { HttpOptions } from './exchange';
export { parseObject } from './json';
export { reopenAnswer, type Asker } from './open-answer';
export type { AnswerTo, RuntimeOperation } from './operations';
export type * from './outcome';
export { sendRuntimeRequest, type Connection, type RuntimeRequest } from './send-request';
