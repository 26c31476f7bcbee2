// Keeps p5's hook lists sorted by the order that has been asked for.
import { edgesOf, OrderGraph, type OrderRequest } from '../trace/order/order-graph.ts';

export type Hook = (this: unknown) => unknown;
export type Registry = Record<string, Hook[]>;

/** An addon, or on 1.x one of its hooks. */
export interface Entry {
  /** A declared name is its only one. */
  name?: string;
  aliases: string[];
}

export class Scheduler {
  readonly requests: OrderRequest<Entry>[] = [];
  graph = new OrderGraph<Entry>();
  private readonly entries: Entry[] = [];
  private readonly hooks = new WeakMap<Hook, { entry: Entry; turn: number }>();
  private readonly warnings = new Set<string>();
  private turns = 0;

  constructor(private readonly warn: (message: string) => void) {}

  add(entry: Entry): void {
    this.entries.push(entry);
  }

  /** A hook that is met without an owner, as p5's own are, gets an entry that nothing can name. */
  place(hook: Hook, entry: Entry = { aliases: [] }): { entry: Entry; turn: number } {
    const place = this.hooks.get(hook) ?? { entry, turn: this.turns++ };
    if (typeof hook === 'function') this.hooks.set(hook, place);
    return place;
  }

  /** Call before a hook is added, so that those already there keep their places ahead of it. */
  meet(registry: Registry): void {
    for (const list of Object.values(registry)) for (const hook of list) this.place(hook);
  }

  sort(registries: Registry[]): void {
    if (!this.requests.length) return;
    this.resolve();
    for (const registry of registries) {
      this.meet(registry);
      for (const [stage, list] of Object.entries(registry)) {
        const registered = [...list].sort((a, b) => this.place(a).turn - this.place(b).turn);
        const sorted = this.graph.sort(registered, (hook) => this.place(hook).entry);
        // A new array, because p5 may be in the middle of a loop over this one.
        if (sorted.some((hook, index) => hook !== list[index])) registry[stage] = sorted;
      }
    }
  }

  private resolve(): void {
    this.graph = new OrderGraph();
    const named = (name: string): Entry[] =>
      this.entries.filter((entry) => (entry.name ? entry.name === name : entry.aliases.includes(name)));
    for (const request of this.requests) {
      for (const [from, to] of edgesOf(request, named)) {
        // Aliases are generous: a nested addon also answers to its library's name.
        const cycle = (from !== to || from.name) && this.graph.add(from, to);
        if (!cycle) continue;
        const names = [...cycle, to].map((entry) => entry.name ?? entry.aliases[0]);
        const message = `p5.order: ${names.join(' → ')} is a cycle, so "${names.at(-2)} before ${names[0]}" is ignored.`;
        if (!this.warnings.has(message)) this.warn(message);
        this.warnings.add(message);
      }
    }
  }
}
