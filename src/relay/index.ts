export { loadRelay, parseRelay, type RelayOptions } from './load-relay.ts';
export type { Message } from './message.ts';
export type { Endpoint, Relay, Stage, StageTypes } from './model.ts';
