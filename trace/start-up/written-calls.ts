// The call in the user's text that started a load.
import { cached, groupBy } from '../collections.ts';
import type { Call } from '../log/file-facts.ts';
import type { Model, Span } from '../model.ts';
import { indexOf } from './span-index.ts';

const callsByName = cached((documents: Model['documents']) =>
  groupBy(
    documents.flatMap(({ id, files }) =>
      files.flatMap(({ url, calls }) => calls.map((call) => ({ id, url, call }))),
    ),
    ({ id, call }) => `${id} ${call.name}`,
  ),
);

/** Those on the load's line or, where lines tell nothing, those in the function that it was started in. */
export function similarCalls(model: Model, { document, name, source, parent }: Span): Call[] {
  const named = callsByName(model.documents).get(`${document} ${name}`) ?? [];
  const onLine = named.filter(({ url, call }) => url === source?.url && call.line === source.line);
  const stage = indexOf(model).span(parent)?.name;
  return (onLine.length ? onLine : named.filter(({ call }) => call.within === stage)).map(({ call }) => call);
}

export function writtenCall(model: Model, load: Span): Call | undefined {
  const calls = similarCalls(model, load);
  const computed = calls.filter(({ path }) => path === undefined);
  return (
    calls.find(({ path }) => path !== undefined && path === load.detail) ??
    (computed.length === 1 ? computed[0] : calls.length === 1 ? calls[0] : undefined)
  );
}
