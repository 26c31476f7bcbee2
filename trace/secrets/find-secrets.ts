// Where a text gives a secret away by what stands before it, or by its format.
import { isDistinctive, ISSUED, isValue, looksIssued, suspicionOf, type Suspicion } from './looks.ts';

export interface Secret {
  start: number;
  value: string;
  /** The same text is a secret anywhere else too. */
  spreads: boolean;
}

const NAME = String.raw`(?<![\w$-])(?<name>[A-Za-z_$][\w$-]{0,60})`;
const STRING = String.raw`(?<quote>\\?["'\`])(?<value>(?:(?!\k<quote>|\$\{).){1,4000})\k<quote>`;
const SCHEME = '(?:[Bb]earer|Basic|Token|Client-ID)';
const pattern = (source: string): RegExp => new RegExp(source, 'dg');

/** `https://name:password@host` */
const CREDENTIALS = pattern(String.raw`:\/\/(?:[^\s/?#@:"'\`]*:)?(?<value>[^\s/?#"'\`]+)@`);
/** `?key=…`, also inside another address's query. */
const PARAMETER = pattern(
  String.raw`(?:(?<!&)[?&#]|&amp;|%3F|%26)(?<name>[\w.[\]-]{1,60})(?:=|%3D)(?!=)(?=(?<value>(?:(?!%26|\$\{)[^\s&#"'\`<>\\]){1,4000}))`,
);
/** `'?key=' + '…'` */
const JOINED = pattern(String.raw`${NAME}=["'\`]\s*\+\s*${STRING}`);
/** `'?key=' + name`, `?key=${name}`, `'Bearer ' + name` */
const HANDED = pattern(
  String.raw`(?:[?&"'\`](?<name>[\w-]{1,60})=|\b${SCHEME} )(?:["'\`]\s*\+\s*|\$\{\s*)(?:[\w$]+\.)*(?<value>[A-Za-z_$][\w$]*)`,
);
/** `key = '…'`, `"key": "…"` */
const ASSIGNED = pattern(String.raw`${NAME}(?:\\?["'\`]\]?)?\s{0,80}[:=]\s{0,80}${STRING}`);
/** `setRequestHeader('key', '…')` */
const PAIRED = pattern(String.raw`\(\s*["'\`]${NAME}["'\`]\s*,\s*${STRING}`);
/** `{key: …}` as a console prints it, and `my API key is …` */
const PRINTED = pattern(
  String.raw`${NAME}(?=(?<link> ?[:=] {0,3}| is:? | )(?:${SCHEME} )?(?<value>[^\s"'\`,;&(){}[\]<>\\]{1,4000})(?<after>.?))`,
);
const AUTHORISED = pattern(String.raw`\b${SCHEME} (?:["'\`]\s*\+\s*["'\`])?(?<value>[\w.~+/-]{6,}=*)`);

/** In `'key=' + key + '&'`, the first quote after the name ends a string. */
const BETWEEN_STRINGS = /^\s*[+,)]/;
/** What follows an address in a stack or a sentence. */
const TAIL = /(:\d+){0,2}[.,;:)\]}…]*$/;

/** In code, a word without quotes is a variable. */
export function findSecrets(text: string, isCode: boolean = false): Secret[] {
  const found: Secret[] = [];
  const each = (regex: RegExp, judge: (groups: Record<string, string>, start: number) => void): void => {
    for (const { groups, indices } of text.matchAll(regex)) {
      judge(groups ?? {}, indices?.groups?.value?.[0] ?? 0);
    }
  };
  const add = (suspicion: Suspicion | undefined, whole: string, at: number, isPlain?: boolean): void => {
    const value = whole.replace(new RegExp(`^${SCHEME} +`), '');
    const isIssued = looksIssued(value);
    if (!suspicion || !isValue(value) || (suspicion === 'maybe' && !isIssued)) return;
    const spreads = isDistinctive(value) && (isIssued || !isPlain);
    found.push({ start: at + whole.length - value.length, value, spreads });
  };
  const addParameter = (name: string, value: string, start: number): void =>
    add(suspicionOf(name, true), value, start, suspicionOf(name) !== 'sure');

  for (const { 0: value, index } of text.matchAll(ISSUED)) found.push({ start: index, value, spreads: true });
  each(CREDENTIALS, ({ value = '' }, start) => !value.includes('${') && add('sure', value, start));
  each(PARAMETER, ({ name = '', value = '' }, start) => addParameter(name, withoutTail(value), start));
  each(JOINED, ({ name = '', value = '' }, start) => addParameter(name, value, start));
  each(AUTHORISED, ({ value = '' }, start) => add('maybe', withoutTail(value), start));

  const handed = new Set<string>();
  each(HANDED, ({ name, value = '' }) => (!name || suspicionOf(name, true) === 'sure') && handed.add(value));
  each(ASSIGNED, ({ name = '', value = '' }, start) => {
    if (!isAddressPart(value) && !BETWEEN_STRINGS.test(value)) {
      add(handed.has(name) ? 'sure' : suspicionOf(name), value, start);
    }
  });
  each(PAIRED, ({ name = '', value = '' }, start) => {
    // `console.log('password', 'is wrong')` is no header.
    if (!/\s/.test(value.replace(new RegExp(`^${SCHEME} `), ''))) add(suspicionOf(name), value, start);
  });
  each(PRINTED, ({ name = '', link = '', value: whole = '', after = '' }, start) => {
    const [suspicion, value] = [suspicionOf(name), withoutTail(whole)];
    if (!suspicion || after === '(' || value.includes('=') !== value.endsWith('=') || /^[=$]/.test(value)) {
      return;
    }
    if (isCode && /^[A-Za-z_$][\w$.]{0,23}$/.test(value)) return;
    const isLabelled = /[:=]/.test(link) && !isCode;
    // `secret: 7` is a game's, and `password: required` a complaint.
    const isWord = /^(\d{1,3}|[A-Za-z][a-z]*)$/.test(value) && after === ' ';
    const isSure = suspicion === 'sure' && isLabelled && !isWord && !/^[\d.]{1,3}$/.test(value);
    add(isSure ? 'sure' : 'maybe', value, start, true);
  });
  return found;
}

/** The tail is looked for near the end only, or a long value would take long. */
function withoutTail(value: string): string {
  const end = value.slice(-40);
  return value.slice(0, value.length - end.length) + end.replace(TAIL, '');
}

/** As in `let apiKey = '&appid=…'`, where only the value in it is the secret. */
const isAddressPart = (value: string): boolean => /^[?&][\w-]+=|:\/\//.test(value);
