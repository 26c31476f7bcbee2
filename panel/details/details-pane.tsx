import type { ReactNode } from 'react';
import { chainsOf } from '../../trace/footprint/member-chains.ts';
import { usePanel } from '../panel-context.ts';
import { AddonDetails } from './addon-details.tsx';
import { EdgeDetails } from './edge-details.tsx';
import { MemberDetails } from './member-details.tsx';
import { SpanDetails } from './span-details.tsx';
import './details.css';

/** Takes no room while nothing is selected. */
export function DetailsPane(): ReactNode {
  const { model, scope, selection } = usePanel();
  if (selection?.kind === 'addon') {
    const addon = scope.shown(selection.id);
    return addon && <AddonDetails addon={addon} />;
  }
  if (selection?.kind === 'edge') {
    const edge = model.edges.find(({ id }) => id === selection.id);
    return edge && <EdgeDetails edge={edge} />;
  }
  if (selection?.kind === 'member') {
    const chain = chainsOf(model.addons).get(selection.id);
    return chain && <MemberDetails chain={chain} />;
  }
  const span = selection && model.spans.find(({ id }) => id === selection.id);
  return span && <SpanDetails span={span} />;
}
