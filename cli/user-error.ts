export const COULD_NOT_RUN = 2;

/** A reason why the command cannot run. It is shown as one line, with exit code 2. */
export class UserError extends Error {}

export function firstLine(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).split('\n', 1)[0] ?? '';
}
