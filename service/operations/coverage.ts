export const coverageOperations = {};
