export const importMappings = '';
