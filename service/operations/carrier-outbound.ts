export const carrierOutboundOperations = {};
