import type { ReactNode } from 'react';
import type { Source } from '../../trace/model.ts';
import { IconButton } from '../parts/icon.tsx';
import { usePanel } from '../state/panel-context.ts';

interface Props {
  title: string;
  source?: Source;
  summary?: string;
  /** Code that a finding about the subject suggests. */
  rewrite?: string;
  /** What comes before the facts. */
  lead?: ReactNode;
  children?: ReactNode;
}

export function DetailsFrame({ title, source, summary, rewrite, lead, children }: Props): ReactNode {
  const { select, openSource } = usePanel();
  return (
    <section className="details" aria-label="Details">
      <header>
        <h2 title={title}>{title}</h2>
        {source && <button onClick={() => openSource(source)}>Open source</button>}
        <IconButton icon="close" label="Close details" onClick={() => select(undefined)} />
      </header>
      <div className="facts" role="group" aria-label={title} tabIndex={0}>
        {summary && <p>{summary}</p>}
        {rewrite && (
          <figure className="rewrite">
            <figcaption>Write it this way:</figcaption>
            <pre>{rewrite}</pre>
          </figure>
        )}
        {lead}
        {children && <dl>{children}</dl>}
      </div>
    </section>
  );
}

/** Leaves itself out when it has nothing to show. */
export function Fact({ label, children }: { label: string; children: ReactNode }): ReactNode {
  if (!children || (Array.isArray(children) && !children.length)) return null;
  return (
    <div>
      <dt>{label}</dt>
      <dd>{children}</dd>
    </div>
  );
}
