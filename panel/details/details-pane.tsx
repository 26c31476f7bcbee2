import type { ReactNode } from 'react';
import { usePanel } from '../panel-context.ts';
import { AddonDetails } from './addon-details.tsx';
import { EdgeDetails } from './edge-details.tsx';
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
  const span = selection && model.spans.find(({ id }) => id === selection.id);
  return span && <SpanDetails span={span} />;
}
