export const carriers = '';
