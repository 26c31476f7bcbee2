import { useState, type ReactNode } from 'react';
import { distinct } from '../../trace/collections.ts';
import type { StageOrder } from '../../trace/model.ts';
import { usePanel } from '../state/panel-context.ts';
import { RearrangeDialog } from './rearrange-dialog.tsx';

/** Offers the addons of the chosen stage, for the first copy of p5 in view that has two or more there. */
export function RearrangeButton({ orders }: { orders: StageOrder[] }): ReactNode {
  const { model, scope, tryOrder } = usePanel();
  const [open, setOpen] = useState(false);
  const choice = orders
    .map(({ addons }) =>
      addons.flatMap((id) => scope.shown(id) ?? []).filter(({ core, hooks }) => !core && hooks.length),
    )
    .map((addons) => ({
      names: distinct(addons.map(({ name }) => name)),
      document: model.documents.find(({ id }) => id === addons[0]?.document),
    }))
    .find(({ names, document }) => names.length > 1 && !document?.partial);
  const document = choice?.document;
  if (!tryOrder || !choice || !document) return null;

  return (
    <>
      <button className="flat" onClick={() => setOpen(true)}>
        Rearrange
      </button>
      {open && (
        <RearrangeDialog
          names={choice.names}
          onClose={() => setOpen(false)}
          onRun={(names) => {
            setOpen(false);
            tryOrder(document.id, { hooks: [names], scripts: [] });
          }}
        />
      )}
    </>
  );
}
