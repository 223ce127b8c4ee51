export const rollOperations = {};
