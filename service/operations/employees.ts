export const employeeOperations = {};
