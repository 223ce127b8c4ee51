export const determinations = '';
