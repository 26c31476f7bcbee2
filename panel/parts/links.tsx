import type { ReactNode } from 'react';
import { describeSource } from '../../trace/files/file-names.ts';
import type { Source } from '../../trace/model.ts';
import { usePanel } from '../state/panel-context.ts';

export function SourceLink({
  source,
  children,
}: {
  source: Source | undefined;
  children?: ReactNode;
}): ReactNode {
  const { openSource } = usePanel();
  if (!source) return children;
  return (
    <button
      className="link"
      title={`Open source: ${source.path}`}
      onClick={(event) => {
        event.stopPropagation();
        openSource(source);
      }}
    >
      {children ?? describeSource(source)}
    </button>
  );
}

export function AddonLink({ id }: { id: string | undefined }): ReactNode {
  const { scope, select } = usePanel();
  const addon = scope.shown(id);
  return (
    addon && (
      <button className="link" onClick={() => select({ kind: 'addon', id: addon.id })}>
        {addon.name}
      </button>
    )
  );
}
