// Whether a name or a value looks like a secret. A value never does by being long and random: ids and hashes are too.

/** Under a `sure` name any value is a secret. Under a `maybe` name, such as `key`, it has to look like one. */
export type Suspicion = 'sure' | 'maybe';

const SURE = new RegExp(
  '(pass(word|wd|phrase|code)|pwd|secret|authorization|credentials?|app(lication)?id|' +
    '(api|access|app|auth|secret|private|client|subscription|licen[cs]e|consumer|bearer|refresh|session|bot|security)(key|token))s?$',
);
const MAYBE = /^(keys?|tokens?|auth|pass|sig|signature|jwt|cookie|bearer|api|sessionid)$/;
/** In an address these are no keyboard's key and no game's token. */
const SURE_PARAMETER = /^(key|.*token|auth|pass|sig|.*signature|jwt|sessionid)$/;

const NO_VALUE = /^(undefined|null|NaN|true|false|\*+|…|Object|\[object.*|Bearer|Basic|Token)$/i;
const FILE_OR_ADDRESS = /:\/\/|^\.{0,2}\/.*\/$|\.([a-z]{2,4}|mp[34]|m4a|woff2)$/;

/** Formats that their issuers have made easy to recognise. */
export const ISSUED = new RegExp(
  `(?<![\\w-])(?:${[
    'sk-(?=[\\w-]*\\d)(?=[\\w-]*[A-Za-z\\d]{16})[\\w-]{20,}',
    '[sr]k_(?:live|test)_\\w{16,}',
    'AIza[\\w-]{30,}',
    '(?:gh[pousr]|hf|r8|gsk|npm)_[A-Za-z\\d]{30,}',
    'github_pat_\\w{30,}',
    'glpat-[\\w-]{20,}',
    'xox[abprs]-[\\w-]{20,}',
    'A[KS]IA[A-Z\\d]{16}\\b',
    '[pst]k\\.eyJ[\\w-]{10,}\\.[\\w-]{10,}',
    'eyJ[\\w-]{8,}\\.eyJ[\\w-]{8,}\\.[\\w-]*',
    '(?<=/api/webhooks/\\d{1,30}/|hooks\\.slack\\.com/services/\\w{1,20}/\\w{1,20}/|/with/key/)[\\w-]{16,}',
  ].join('|')})|(?<=/bot)\\d{6,}:[\\w-]{30,}`,
  'g',
);

export function suspicionOf(name: string, isParameter: boolean = false): Suspicion | undefined {
  const words = name
    .replace(/([a-z\d])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .match(/[a-z]+/g);
  const whole = words?.join('') ?? '';
  if (SURE.test(whole) || (isParameter && SURE_PARAMETER.test(whole))) return 'sure';
  return MAYBE.test(words?.at(-1) ?? '') || /(key|token)$/.test(whole) ? 'maybe' : undefined;
}

export const isValue = (text: string): boolean => /[\p{L}\d]/u.test(text) && !NO_VALUE.test(text);

/** Not a word, a name or a file's name. */
export function looksIssued(value: string): boolean {
  if (value.length < 8 || /\s/.test(value) || FILE_OR_ADDRESS.test(value)) return false;
  // A name may end in a number, as `player12` does.
  const stem = value.replace(/(?<=[A-Za-z]{4})\d{1,2}$/, '');
  const runs = stem.match(/[A-Za-z\d]{6,}/g) ?? [];
  return (
    runs.some((run) => /\d/.test(run) && /[A-Za-z]/.test(run)) ||
    /\d{8}|secret|([a-z]{1,2}[A-Z]{1,3}){5}/.test(stem) ||
    /SECRET|^[\da-f-]{32,}$/.test(value)
  );
}

/** Whether it can be masked wherever it turns up, without taking ordinary words with it. */
export function isDistinctive(value: string): boolean {
  return (
    value.length >= 8 && !/\s|^[A-Za-z][a-z]{0,12}$|^[\d.]{1,11}$/.test(value) && !FILE_OR_ADDRESS.test(value)
  );
}
