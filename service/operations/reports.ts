export const reportOperations = {};
