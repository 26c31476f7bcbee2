/** Keeps a function's answer for each node or sketch. An edit makes new ones, so no answer goes stale. */
export function remembered<Context, Key extends object, Answer>(
  find: (context: Context, key: Key) => Answer,
): (context: Context, key: Key) => Answer {
  const answers = new WeakMap<Key, Answer>();
  return (context, key) => {
    if (!answers.has(key)) answers.set(key, find(context, key));
    return answers.get(key) as Answer;
  };
}

export function perSketch<Sketch extends object, Answer>(
  find: (sketch: Sketch) => Answer,
): (sketch: Sketch) => Answer {
  const answer = remembered(find as (sketch: Sketch, key: Sketch) => Answer);
  return (sketch) => answer(sketch, sketch);
}
