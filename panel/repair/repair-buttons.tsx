// The two ways into the dialog.
import type { ReactNode } from 'react';
import type { Finding } from '../../trace/findings/finding.ts';
import type { Model, PageDocument } from '../../trace/model.ts';
import { usePanel } from '../state/panel-context.ts';

/** The recorded document that the first of these ids belongs to, else the first that has p5. */
function documentOf({ documents, runtimes }: Model, ids: (string | undefined)[]): PageDocument | undefined {
  const owners = [...ids, ...runtimes.map(({ id }) => id)].flatMap(
    (id) => documents.find((document) => id?.startsWith(`${document.id}:`)) ?? [],
  );
  const [document] = [...owners, ...documents];
  return document?.partial ? undefined : document;
}

export function FindFixButton({ finding }: { finding: Finding }): ReactNode {
  const { model, repairs } = usePanel();
  const { severity, evidence, addons, explains = [] } = finding;
  const document = documentOf(model, [evidence?.id, ...addons, ...explains]);
  // A search begins with the page as it is written, which need not have the findings of an edited one.
  if (!repairs || !document || document.trial?.run || severity === 'info') return null;
  return (
    <button
      title="Try edits until the sketch runs. No file is changed."
      onClick={() => repairs.ask('fix', document.id)}
    >
      Find a fix
    </button>
  );
}

export function CompareButton(): ReactNode {
  const { model, scope, repairs } = usePanel();
  const document = documentOf(model, [scope.sketches[0]?.id]);
  if (!repairs || !document || !model.runtimes.length) return null;
  return (
    <button
      className="flat"
      title="Run the sketch without an addon, or on another p5"
      onClick={() => repairs.ask('compare', document.id)}
    >
      Compare
    </button>
  );
}
