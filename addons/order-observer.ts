// How p5.order.js tells the inspector what was asked for. Sketches ship copies of it, so this only ever grows.

/** The inspector puts its observer on p5 under this key. */
export const ORDER_OBSERVER = Symbol.for('p5.order.observer');

export interface OrderObserver {
  /** Runs the installation beneath the inspector's own wrappers. Returns the orders that the user is trying out. */
  install(run: () => void): string[][];
  /** Called as an addon's function ends. */
  declared(meta: { name?: string; before: string[]; after: string[] }): void;
  ordered(names: string[]): void;
}
