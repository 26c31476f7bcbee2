import path from 'node:path';

export const fromRoot = (...parts) => path.join(import.meta.dirname, '..', ...parts);
