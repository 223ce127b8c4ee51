export const deriveOperations = {};
