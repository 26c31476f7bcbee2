import type { ReactNode } from 'react';
import type { SpanState } from '../../trace/model.ts';
import { STATE_WORDS } from '../../trace/words/wording.ts';
import { Icon, type IconName } from './icon.tsx';

const ICONS: Record<SpanState, IconName> = { pending: 'pending', fulfilled: 'done', rejected: 'error' };

/** Without a state, the span has not started at the moment that is being replayed. */
export function StateLabel({ state }: { state: SpanState | undefined }): ReactNode {
  const word = state ? STATE_WORDS[state] : 'not yet';
  return (
    <span className={`state ${state ?? 'muted'}`} title={word}>
      <Icon name={state ? ICONS[state] : 'minus'} />
      <span className="word">{word}</span>
    </span>
  );
}
