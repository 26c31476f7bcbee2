import { useLayoutEffect, useMemo, useState, useSyncExternalStore, type ReactNode } from 'react';
import { diagnose } from '../trace/findings/diagnose.ts';
import type { Subject } from '../trace/findings/finding.ts';
import { AddonsView } from './addons/addons-view.tsx';
import { DetailsPane } from './details/details-pane.tsx';
import { ErrorBoundary } from './error-boundary.tsx';
import { FindingsStrip } from './findings-strip.tsx';
import { FramesView } from './frames/frames-view.tsx';
import { LoadingView } from './loading/loading-view.tsx';
import { NothingRecorded } from './nothing-recorded.tsx';
import { OrderView } from './order/order-view.tsx';
import { PanelContext, type PanelContextValue } from './panel-context.ts';
import type { PanelStore } from './panel-store.ts';
import { scopeOf, type Choices } from './scope.ts';
import { SourceViewer } from './source-viewer.tsx';
import { Toolbar } from './toolbar.tsx';
import { ViewTabs, type View } from './view-tabs.tsx';

const VIEW_OF: Record<Subject['kind'], View> = { addon: 'Addons', edge: 'Order', span: 'Loading' };

export function App({ store }: { store: PanelStore }): ReactNode {
  const state = useSyncExternalStore(store.subscribe, store.getState);
  const { model, theme, live } = state;
  const [view, setView] = useState<View>('Order');
  const [choices, setChoices] = useState<Choices>({ filter: '', showCore: false });
  const [selection, select] = useState<Subject>();

  useLayoutEffect(() => {
    document.documentElement.dataset.theme = theme;
  }, [theme]);

  const hasP5 = model.runtimes.length > 0;
  const findings = useMemo(() => (hasP5 ? diagnose(model) : []), [model, hasP5]);
  const scope = useMemo(() => scopeOf(model, choices), [model, choices]);
  const context = useMemo((): PanelContextValue => {
    const owner =
      selection?.kind === 'span' ? model.spans.find(({ id }) => id === selection.id)?.addon : selection?.id;
    return {
      model,
      scope,
      selection,
      selectedAddon: scope.shown(owner)?.id,
      select,
      openSource: store.openSource,
      tryOrder: live ? store.tryOrder : undefined,
    };
  }, [model, scope, selection, store, live]);

  const show = (evidence: Subject): void => {
    setChoices({ ...choices, sketch: undefined, filter: '' });
    setView(VIEW_OF[evidence.kind]);
    select(evidence);
  };
  const reload = live ? store.reload : undefined;

  return (
    <PanelContext value={context}>
      <div className="panel">
        <Toolbar choices={choices} onChange={setChoices} onReload={reload} />
        <FindingsStrip
          findings={findings}
          baseline={state.baseline}
          obstacle={state.obstacle}
          onShow={show}
          onReload={reload}
        />
        {hasP5 ? (
          <div className="workspace">
            <ViewTabs view={view} onChange={setView}>
              <ErrorBoundary key={view}>
                {view === 'Order' && <OrderView />}
                {view === 'Loading' && <LoadingView receivedAt={live ? state.receivedAt : undefined} />}
                {view === 'Frames' && <FramesView />}
                {view === 'Addons' && <AddonsView />}
              </ErrorBoundary>
            </ViewTabs>
            <DetailsPane />
          </div>
        ) : (
          <NothingRecorded reloaded={state.reloadRequested} onReload={reload} />
        )}
        {state.openSource && <SourceViewer {...state.openSource} onClose={store.closeSource} />}
      </div>
    </PanelContext>
  );
}
