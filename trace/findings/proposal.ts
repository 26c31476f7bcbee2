// A change that a finding expects to help. It is only an idea until the page has been run with it.

/** Scripts are named by their full address. Lines count from 1 in that file, or in the page for an inline script. */
export type Proposal =
  | { kind: 'preload-to-setup' }
  | { kind: 'add-await'; url: string; line: number }
  | { kind: 'top-level-into-setup'; url: string; line: number }
  | { kind: 'rename-stage'; url: string; line: number; from: string; to: string }
  | { kind: 'expose-stages'; url: string; line: number }
  | { kind: 'load-into-preload'; url: string; line: number }
  | { kind: 'load-together'; url: string; lines: number[] }
  | { kind: 'move-tag'; url: string; below: string }
  /** For a script of the user's. */
  | { kind: 'add-tag'; url: string; above?: string }
  /** Both as they are written in the code or the tag. */
  | { kind: 'correct-path'; from: string; to: string }
  | { kind: 'remove-tag'; url: string }
  /** `replaces` is the tag of another release of it. */
  | { kind: 'add-library'; name: string; version: string; replaces?: string }
  | { kind: 'name-encoding' }
  | { kind: 'change-p5'; version: string };
