import type { Finding } from './finding.ts';

/** True of most published addons, and of use to their authors only, so they wait until they are asked for. */
export function isAuthorNote({ code, severity }: Finding): boolean {
  return severity === 'info' && (code === 'core-override' || code === 'naming');
}
