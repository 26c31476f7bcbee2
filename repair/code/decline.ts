// Giving up, from any depth of a rewrite.

export class Refusal extends Error {}

/** The reason is a sentence for the user. */
export function decline(reason: string): never {
  throw new Refusal(reason);
}
