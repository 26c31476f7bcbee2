// Takes script tags from the parser and runs copies of them one by one. They still hold up the load event, and so
// the sketch, but DOMContentLoaded may come before them.
import { isRunnable, keepInOrder, runsInOrder } from '../scripts/script-tags.ts';

export class ScriptReplay {
  started = false;
  private readonly copies = new WeakSet<object>();
  private readonly waiting: (() => boolean)[] = [];
  private busy = false;

  owns(script: HTMLScriptElement): boolean {
    return this.copies.has(script);
  }

  take(script: HTMLScriptElement): void {
    if (this.owns(script) || !isRunnable(script) || !runsInOrder(script)) return;
    this.started = true;
    const place = document.createComment('');
    script.replaceWith(place);
    // A tag that has changed documents does not run.
    document.implementation.createHTMLDocument().adoptNode(script);
    this.waiting.push(() => this.run(script, place));
    if (!this.busy) this.next();
  }

  private next(): void {
    this.busy = false;
    while (!this.busy && this.waiting.length) this.busy = this.waiting.shift()?.() ?? false;
  }

  /** Returns whether the copy has yet to run. */
  private run(script: HTMLScriptElement, place: Comment): boolean {
    const copy = document.createElement('script');
    for (const { name, value } of script.attributes) copy.setAttribute(name, value);
    copy.text = script.text;
    this.copies.add(copy);
    keepInOrder(copy);
    for (const name of ['load', 'error']) copy.addEventListener(name, () => this.next());
    place.replaceWith(copy);
    return copy.hasAttribute('src');
  }
}
