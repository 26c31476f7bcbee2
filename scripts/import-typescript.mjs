import { runnerImport } from 'vite';
import { fromRoot } from './paths.mjs';

/** Node 20 cannot import TypeScript by itself. */
export const importTypeScript = async (file) =>
  (await runnerImport(fromRoot(file), { configFile: false })).module;
