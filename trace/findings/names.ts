import { indexById } from '../collections.ts';
import type { Model } from '../model.ts';
import type { NameOf } from '../order/explain-edge.ts';

export function namesIn({ addons }: Model): NameOf {
  const byId = indexById(addons);
  return (id) => byId.get(id)?.name ?? id;
}
