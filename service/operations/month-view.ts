export const monthViewOperations = {};
