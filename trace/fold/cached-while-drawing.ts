import { cached } from '../collections.ts';
import type { Model } from '../model.ts';

/** Frame totals make a new model twice a second. What is derived without them is kept. */
export function cachedWhileDrawing<Value>(derive: (model: Model) => Value): (model: Model) => Value {
  const slotFor = cached<Model['documents'], { model?: Model; value?: Value }>(() => ({}));
  return (model) => {
    const slot = slotFor(model.documents);
    const isSame = (['addons', 'spans', 'edges', 'names'] as const).every(
      (key) => slot.model?.[key] === model[key],
    );
    if (!isSame) Object.assign(slot, { model, value: derive(model) });
    return slot.value as Value;
  };
}
