// Puts the user's names back into the browser's words for an error.

const NAME = '[\\p{L}_$][\\p{L}\\p{N}_$]*';
// Bundlers reach a CommonJS module through `.default`, or in webpack through a call.
const VARIABLE = `(?<name>${NAME})(?<interop>\\.default\\b|\\(\\.\\.\\.\\)(?=\\.))?`;
const COMPLAINT = '\\S* is (?:not an? \\w+|not iterable|undefined|null|read-only)';

/** The places in Chromium's and Firefox's messages at which a variable stands. Properties keep their names. */
const VARIABLES = [
  `(?<=^TypeError: (?:can't access property "[^"]*", )?)${VARIABLE}(?=${COMPLAINT})`,
  `(?<=^TypeError: Cannot destructure property '[^']*' of ')${VARIABLE}`,
  `(?<=^TypeError: (?:Class constructor |invalid assignment to const '))${VARIABLE}`,
  `(?<=^ReferenceError: (?:Cannot access|can't access lexical declaration) ')${VARIABLE}`,
  `(?<=^TypeError: \\S*\\[)${VARIABLE}(?=\\])`,
].map((pattern) => new RegExp(pattern, 'gu'));

export function writtenReason(reason: string, writtenName: (built: string) => string | undefined): string {
  return VARIABLES.reduce(
    (text, pattern) =>
      text.replace(pattern, (whole, name: string, interop: string = '') => {
        const written = writtenName(name);
        if (!written || written === name) return whole;
        // A function of the user's that returns an object is called in the user's text too.
        return interop === '.default' || written === 'p5' ? written : written + interop;
      }),
    reason,
  );
}
