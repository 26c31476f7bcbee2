import type { ReactNode } from 'react';
import type { Edge } from '../../trace/model.ts';
import { AddonLink } from '../links.tsx';
import { usePanel } from '../panel-context.ts';
import { DetailsFrame, Fact } from './details-frame.tsx';

export function EdgeDetails({ edge }: { edge: Edge }): ReactNode {
  const { model, scope } = usePanel();
  const name = (id: string | undefined): string | undefined => scope.shown(id)?.name;
  const [from, to] = [name(edge.from), name(edge.to)];
  const outcomes: Record<Edge['state'], string> = {
    held: `It held: no hook of ${to} came before one of ${from} in the same stage.`,
    violated: `It did not hold: in ${edge.brokenIn.join(' and ')}, ${to} came first.`,
    dropped: 'It is dropped, because with the requests before it, it would close a cycle.',
  };
  const cycle = edge.cycle?.map((id) => name(model.edges.find((other) => other.id === id)?.from));

  return (
    <DetailsFrame title={`${from} → ${to}`} source={scope.shown(edge.declaredBy)?.source}>
      <Fact label="Asks">{`that ${from} comes before ${to}`}</Fact>
      <Fact label="Declared by">
        <AddonLink id={edge.declaredBy} />
      </Fact>
      <Fact label="Result">{outcomes[edge.state]}</Fact>
      <Fact label="Cycle">{cycle && [...cycle, to].join(' → ')}</Fact>
    </DetailsFrame>
  );
}
