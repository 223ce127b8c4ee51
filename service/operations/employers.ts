export const employerOperations = {};
