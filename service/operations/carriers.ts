export const carrierOperations = {};
