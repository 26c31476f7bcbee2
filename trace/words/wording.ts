// Phrases that the panel and the command line share.
import type { Model, Sketch, SpanState } from '../model.ts';

export const STATE_WORDS: Record<SpanState, string> = {
  pending: 'pending',
  fulfilled: 'done',
  rejected: 'failed',
};

export function plural(count: number, noun: string, nouns: string = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : nouns}`;
}

/** Text from the page, as a sentence of ours. */
export function sentence(text: string): string {
  return /[.!?]$/.test(text) ? text : `${text}.`;
}

/** Leaves out the parts that do not apply. */
export function sentences(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(' ');
}

/** `a, b and 3 more` */
export function firstFew(names: readonly string[], limit: number): string {
  const more = names.length - limit;
  return more > 0 ? `${names.slice(0, limit).join(', ')} and ${more} more` : names.join(', ');
}

export function sketchLabel(model: Model, sketch: Sketch): string {
  const inFrame =
    model.documents.length > 1 && model.documents.find(({ id }) => id === sketch.document)?.top === false;
  const traits = [sketch.mode, inFrame && 'in a frame', sketch.removedAt !== undefined && 'removed'].filter(
    Boolean,
  );
  return `Sketch ${model.sketches.indexOf(sketch) + 1}${traits.length ? ` (${traits.join(', ')})` : ''}`;
}

/** `\u001b`, for a character that must not act. */
export function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}
