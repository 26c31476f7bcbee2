// How browsers word a name that is not there.

export interface MissingName {
  name: string;
  /** What it was looked for on: `ml5` in `ml5.poseNet`. Absent for a variable. */
  of?: string;
  /** `undeclared`: nothing has that name. `early`: its declaration has not run. `uncallable`: it is no function. */
  how: 'undeclared' | 'early' | 'uncallable';
}

const NAME = '([\\p{L}\\p{N}_$]+)';
const UNDECLARED = new RegExp(
  `^ReferenceError: (?:assignment to undeclared variable )?${NAME}(?: is not defined|$)`,
  'u',
);
const EARLY = new RegExp(
  `^ReferenceError: (?:Cannot access|can't access lexical declaration) '${NAME}' before`,
  'u',
);
const UNCALLABLE = new RegExp(`^TypeError: (?:(.*)\\.)?${NAME} is not a (?:function|constructor)`, 'u');

export function missingNameIn(reason: string): MissingName | undefined {
  const [undeclared, early] = [UNDECLARED.exec(reason)?.[1], EARLY.exec(reason)?.[1]];
  if (undeclared) return { name: undeclared, how: 'undeclared' };
  if (early) return { name: early, how: 'early' };
  const [, of, name] = UNCALLABLE.exec(reason) ?? [];
  return name
    ? { name, of: /^(window|globalThis|self)$/.test(of ?? '') ? undefined : of, how: 'uncallable' }
    : undefined;
}
