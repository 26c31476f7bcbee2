// Matches code as the editor has run it with code as the user wrote it. The editor only adds guards and replaces
// strings, but it may print the whole file anew, so the two are compared token by token.
import { tokenizer, tokTypes, type Token } from 'acorn';
import { diffArrays } from 'diff';

const LONGEST_COMPARISON = 3000;
// A printer adds and drops these as it likes.
const LAYOUT = new Set([
  tokTypes.parenL,
  tokTypes.parenR,
  tokTypes.braceL,
  tokTypes.braceR,
  tokTypes.semi,
  tokTypes.comma,
]);

/** A piece of a file, and the offset at which it stands there. */
export interface Piece {
  text: string;
  start: number;
}

export interface Pairs {
  /** Offsets of the same token, in order. */
  offsets: [ran: number, written: number][];
  /** The strings that the editor has replaced. */
  strings: [ran: string, written: string][];
}

type ValuedToken = Token & { value?: unknown };

export function alignCode(ran: Piece, written: Piece): Pairs {
  const pairs: Pairs = { offsets: [[ran.start, written.start]], strings: [] };
  if (ran.text === written.text) return pairs;
  const [from, to] = [tokensOf(ran.text), tokensOf(written.text)];
  const changes = diffArrays(from.map(keyOf), to.map(keyOf), { timeout: LONGEST_COMPARISON });
  if (!changes) throw new RangeError('The two texts are too far apart.');

  let [inRan, inWritten] = [0, 0];
  for (const { added, removed, count } of changes) {
    for (let at = 0; at < count && !added && !removed; at++) {
      const [a, b] = [from[inRan + at], to[inWritten + at]];
      if (!a || !b) continue;
      pairs.offsets.push([ran.start + a.start, written.start + b.start]);
      if (a.type === tokTypes.string && a.value !== b.value) {
        pairs.strings.push([String(a.value), String(b.value)]);
      }
    }
    if (!added) inRan += count;
    if (!removed) inWritten += count;
  }
  return pairs;
}

function tokensOf(code: string): ValuedToken[] {
  const tokens: ValuedToken[] = [];
  try {
    for (const token of tokenizer(code, { ecmaVersion: 'latest' })) {
      if (!LAYOUT.has(token.type)) tokens.push(token);
    }
  } catch {
    // The editor does not print a file that it cannot parse, so the rest keeps its lines.
  }
  return tokens;
}

/** Any string matches any other, since its content may have been replaced. */
function keyOf({ type, value }: ValuedToken): string {
  return type === tokTypes.string || type === tokTypes.regexp ? type.label : `${type.label} ${String(value)}`;
}
