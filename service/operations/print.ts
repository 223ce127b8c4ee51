export const printOperations = {};
