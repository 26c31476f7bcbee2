// Puts stars in the place of secrets: those that a text gives away, and the same ones wherever else they turn up.
import { findSecrets } from './find-secrets.ts';

const STARS = '***';
const MAX_KNOWN = 200;
/** Fields whose words are ours, and which a page must not be able to spoil by calling one a key. */
const OUR_WORDS = /^(type|format|kind|state|severity|level|via)$/;
const CODE_FIELDS = /^(code|snippet|args)$/;

/** The secrets in a file's text that can be known again without what stands before them. */
export function secretsIn(text: string, isCode: boolean = true): string[] {
  return findSecrets(text, isCode).flatMap(({ value, spreads }) => (spreads ? value : []));
}

export class SecretMask {
  private readonly known = new Set<string>();
  private anyKnown: RegExp | undefined;

  constructor(known: Iterable<string> = []) {
    for (const secret of known) this.add(secret);
  }

  /** Takes note of the secrets in every text of some data. */
  learn(data: unknown): this {
    const seen = new Set<string>();
    mapTexts(data, (text, field) => {
      if (!seen.has(text)) for (const secret of secretsIn(text, CODE_FIELDS.test(field))) this.add(secret);
      seen.add(text);
      return text;
    });
    return this;
  }

  /** It never grows, so it stays within any limit that it was in. */
  text(text: string, isCode: boolean = false): string {
    const places = [
      ...findSecrets(text, isCode),
      ...[...(this.anyKnown ? text.matchAll(this.anyKnown) : [])].map(({ 0: value, index }) => ({
        start: index,
        value,
      })),
    ].sort((one, other) => one.start - other.start);
    let [masked, end] = ['', 0];
    for (const { start, value } of places) {
      if (start >= end) masked += text.slice(end, start) + STARS.slice(0, value.length);
      end = Math.max(end, start + value.length);
    }
    return masked + text.slice(end);
  }

  /** A copy. `after` may take more out of each text. */
  data<Data>(data: Data, after: (text: string, isCode: boolean) => string = (text) => text): Data {
    const done = { code: new Map<string, string>(), prose: new Map<string, string>() };
    return mapTexts(data, (text, field) => {
      if (OUR_WORDS.test(field) || (field === 'code' && /^[a-z\d-]+$/.test(text))) return text;
      const isCode = CODE_FIELDS.test(field);
      const cache = isCode ? done.code : done.prose;
      const masked = cache.get(text) ?? after(this.text(text, isCode), isCode);
      cache.set(text, masked);
      return masked;
    }) as Data;
  }

  add(secret: string): void {
    if (this.known.has(secret) || this.known.size >= MAX_KNOWN) return;
    for (const form of spellingsOf(secret)) this.known.add(form);
    const forms = [...this.known].sort((one, other) => other.length - one.length);
    this.anyKnown = new RegExp(
      forms.map((form) => form.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')).join('|'),
      'g',
    );
  }
}

/** In an address, it may be escaped. */
function spellingsOf(secret: string): string[] {
  try {
    return [secret, encodeURIComponent(secret), decodeURIComponent(secret)].filter(
      ({ length }) => length >= 8,
    );
  } catch {
    return [secret];
  }
}

function mapTexts(
  data: unknown,
  change: (text: string, field: string) => string,
  field: string = '',
): unknown {
  if (typeof data === 'string') return change(data, field);
  if (Array.isArray(data)) return data.map((item) => mapTexts(item, change, field));
  if (typeof data !== 'object' || !data || Object.getPrototypeOf(data) !== Object.prototype) return data;
  return Object.fromEntries(Object.entries(data).map(([key, value]) => [key, mapTexts(value, change, key)]));
}
