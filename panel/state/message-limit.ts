import { MAX_MESSAGES_PER_SECOND } from '../../trace/protocol.ts';

/** Counts a page's messages, so that a flood of forged ones cannot keep the panel busy. */
export class MessageLimit {
  private second = 0;
  private count = 0;

  allows(now: number): boolean {
    const second = Math.floor(now / 1000);
    if (second !== this.second) [this.second, this.count] = [second, 0];
    return ++this.count <= MAX_MESSAGES_PER_SECOND;
  }
}
