export const rosterOperations = {};
