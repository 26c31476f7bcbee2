import type { FromRelay } from '../link/relay.ts';

/** A relay's one window message, to the playground and never to the sketch. It carries the port for all the rest. */
export const HANDSHAKE = 'p5-addon-inspector:relay';

export type FromSketchFrame = FromRelay | { type: 'gone' };
