export const furnishing = '';
