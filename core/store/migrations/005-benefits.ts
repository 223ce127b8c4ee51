export const benefits = '';
