import { createRunnableDevEnvironment, resolveConfig } from 'vite';
import { fromRoot } from './paths.mjs';

// Vite's runnerImport closes its runner at once, and a module could then import nothing later.
const scripts = { consumer: 'server', dev: { moduleRunnerTransform: true }, resolve: { external: true } };
const config = await resolveConfig(
  { configFile: false, root: fromRoot(), environments: { scripts } },
  'serve',
);
const environment = createRunnableDevEnvironment('scripts', config, {
  runnerOptions: { hmr: false },
  hot: false,
});
await environment.init();

/** Node 20 cannot import TypeScript by itself. */
export const importTypeScript = (file) => environment.runner.import(fromRoot(file));
