// Which code is p5's own. In a bundle the file does not tell, but the position does: what imports p5 comes after it.
import type { SourceLocation } from '../../trace/events.ts';
import { callers } from '../page/call-site.ts';

export const positionOf = ({ line = 0, column = 0 }: SourceLocation): number => line * 1e8 + column;

export class CoreExtent {
  /** The files that hold p5's code. In a bundle they hold the page's too. */
  readonly urls = new Set<string>();
  /** `ends` are the calls that were under way as p5 finished, in the order of the text. The last may be p5's. */
  private bundle: { url: string; lastAct: number; ends: number[] } | undefined;

  /** When in doubt a place is p5's. */
  has(place: SourceLocation | undefined): boolean {
    if (!place || !this.urls.has(place.url)) return false;
    return place.url !== this.bundle?.url || positionOf(place) <= (this.bundle.ends.at(-1) ?? Infinity);
  }

  /** The innermost caller outside p5, or else simply the innermost. */
  callSite(): SourceLocation | undefined {
    const stack = callers();
    return stack.find((frame) => !this.has(frame)) ?? stack[0];
  }

  /** Takes the stack of p5's last act, in a bundle. */
  endAt(stack: SourceLocation[]): void {
    const [lastAct] = stack;
    // A CommonJS p5 in a chunk of its own is run from another file, so no call marks its end.
    if (!lastAct || stack.at(-1)?.url !== lastAct.url) return;
    const ends = stack.filter(({ url }) => url === lastAct.url).map(positionOf);
    this.bundle = { url: lastAct.url, lastAct: positionOf(lastAct), ends: ends.sort((a, b) => a - b) };
  }

  /** Takes a place that is known to be the page's. A call beyond it is a wrapper around the whole bundle. */
  exclude(place: SourceLocation | undefined): void {
    const { bundle } = this;
    if (!bundle || place?.url !== bundle.url || positionOf(place) <= bundle.lastAct) return;
    bundle.ends = bundle.ends.filter((end) => end < positionOf(place));
  }
}
