import type { ReactNode } from 'react';
import { chainsOf } from '../../trace/footprint/member-chains.ts';
import { partiesOf } from '../../trace/uses/parties.ts';
import { usesOf } from '../../trace/uses/uses.ts';
import { usePanel } from '../state/panel-context.ts';
import { AddonDetails } from './addon-details.tsx';
import { EdgeDetails } from './edge-details.tsx';
import { MemberDetails } from './member-details.tsx';
import { SpanDetails } from './span-details.tsx';
import { PartyDetails, UsageDetails } from './use-details.tsx';
import './details.css';

/** Takes no room while nothing is selected. */
export function DetailsPane(): ReactNode {
  const { model, scope, selection } = usePanel();
  if (selection?.kind === 'addon') {
    const addon = scope.shown(selection.id);
    const party = partiesOf(model).find(({ id }) => id === selection.id);
    return addon ? <AddonDetails addon={addon} /> : party && <PartyDetails party={party} />;
  }
  if (selection?.kind === 'edge') {
    const edge = model.edges.find(({ id }) => id === selection.id);
    const usage = usesOf(model).find(({ id }) => id === selection.id);
    return edge ? <EdgeDetails edge={edge} /> : usage && <UsageDetails usage={usage} />;
  }
  if (selection?.kind === 'member') {
    const chain = chainsOf(model.addons).get(selection.id);
    return chain && <MemberDetails chain={chain} />;
  }
  const span = selection && model.spans.find(({ id }) => id === selection.id);
  return span && <SpanDetails span={span} />;
}
