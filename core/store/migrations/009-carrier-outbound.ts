export const carrierOutbound = '';
