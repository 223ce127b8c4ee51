import { carrierOutboundOperations } from './carrier-outbound.ts';

export const carrierOperations = { ...carrierOutboundOperations };
