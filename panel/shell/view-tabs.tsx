import type { KeyboardEvent, ReactNode } from 'react';
import type { SpanState } from '../../trace/model.ts';
import { STATE_WORDS } from '../../trace/words/wording.ts';
import { usePanel } from '../state/panel-context.ts';

const VIEWS = ['Order', 'Loading', 'Frames', 'Addons'] as const;
const KEY_STEPS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1 };

export type View = (typeof VIEWS)[number];

interface Props {
  view: View;
  onChange: (view: View) => void;
  children: ReactNode;
}

export function ViewTabs({ view, onChange, children }: Props): ReactNode {
  const onKeyDown = ({ key }: KeyboardEvent): void => {
    const step = KEY_STEPS[key];
    const next = step && VIEWS.at((VIEWS.indexOf(view) + step) % VIEWS.length);
    if (!next) return;
    onChange(next);
    document.getElementById(`tab-${next}`)?.focus();
  };

  return (
    <div className="views">
      <div className="tabs" role="tablist" aria-label="Views" onKeyDown={onKeyDown}>
        {VIEWS.map((name) => (
          <button
            key={name}
            id={`tab-${name}`}
            role="tab"
            aria-selected={name === view}
            tabIndex={name === view ? 0 : -1}
            onClick={() => onChange(name)}
          >
            {name}
            {name === 'Loading' && (
              <>
                <SpanCount state="rejected" />
                <SpanCount state="pending" />
              </>
            )}
          </button>
        ))}
      </div>
      <div className="view" role="tabpanel" aria-labelledby={`tab-${view}`}>
        {children}
      </div>
    </div>
  );
}

/** Points a stuck sketch's author to the Loading view from any other. */
function SpanCount({ state }: { state: SpanState }): ReactNode {
  // A request that is tried again, or that only asks whether a file exists, is no failure by itself.
  const spans = usePanel().scope.spans.filter(
    (span) => span.state === state && (state === 'pending' || span.kind !== 'request'),
  );
  // A stage that waits for a load is the same wait, not a second one.
  const parents = new Set(spans.map(({ parent }) => parent));
  const count = spans.filter(({ id }) => !parents.has(id)).length;
  return count > 0 && <span className={`count ${state}`}>{`${count} ${STATE_WORDS[state]}`}</span>;
}
