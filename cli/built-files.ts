import { readFileSync } from 'node:fs';
import path from 'node:path';

/** A path in `dist`, where this command itself is built to. */
export function builtPath(...parts: string[]): string {
  return path.join(import.meta.dirname, '..', ...parts);
}

export function readBuilt(...parts: string[]): string {
  return readFileSync(builtPath(...parts), 'utf8');
}
