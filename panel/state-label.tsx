import type { ReactNode } from 'react';
import type { SpanState } from '../trace/model.ts';
import { STATE_WORDS } from '../trace/wording.ts';
import { Icon, type IconName } from './icon.tsx';

const ICONS: Record<SpanState, IconName> = { pending: 'pending', fulfilled: 'done', rejected: 'error' };

export function StateLabel({ state }: { state: SpanState }): ReactNode {
  return (
    <span className={`state ${state}`} title={STATE_WORDS[state]}>
      <Icon name={ICONS[state]} />
      <span className="word">{STATE_WORDS[state]}</span>
    </span>
  );
}
