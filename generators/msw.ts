export type { EndpointDefinition, StageDefinition } from '../src/relay/define-endpoint.ts';
export type { Call, Override } from './handlers/call.ts';
export type { Fault } from './handlers/faults.ts';
export {
  type EndpointMock,
  type MockEndpointOptions,
  mockEndpoint,
} from './handlers/mock-endpoint.ts';
export { type MockRelayOptions, mockRelay, type RelayMock } from './handlers/mock-relay.ts';
