// One line on a terminal that says what `check` is doing. A pipe or a log gets nothing.
import { printable } from './terminal-text.ts';

export class Progress {
  private shown = '';

  constructor(private readonly stream: NodeJS.WriteStream) {}

  show(text: string): void {
    if (!this.stream.isTTY || process.env.TERM === 'dumb') return;
    const line = printable(text).slice(0, (this.stream.columns || 80) - 1);
    if (line !== this.shown) this.stream.write(`\r\x1b[K${line}`);
    this.shown = line;
  }

  clear(): void {
    this.show('');
  }
}
