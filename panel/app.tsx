import {
  useEffect,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
  useSyncExternalStore,
  type DragEvent,
  type KeyboardEvent,
  type ReactNode,
} from 'react';
import { diagnose } from '../trace/findings/diagnose.ts';
import type { Finding, Subject } from '../trace/findings/finding.ts';
import type { Model } from '../trace/model.ts';
import { codePlaceOf } from '../trace/start-up/replay.ts';
import { indexOf } from '../trace/start-up/span-index.ts';
import { AddonsView } from './addons/addons-view.tsx';
import { DetailsPane } from './details/details-pane.tsx';
import { FileButtons } from './files/file-buttons.tsx';
import { FindingsStrip } from './findings/findings-strip.tsx';
import { FindingsToggle } from './findings/findings-toggle.tsx';
import { StripLine } from './findings/strip-line.tsx';
import { useFindingGroups } from './findings/use-finding-groups.ts';
import { FramesView } from './frames/frames-view.tsx';
import { LoadingView } from './loading/loading-view.tsx';
import { useReplay } from './loading/use-replay.ts';
import { OrderView } from './order/order-view.tsx';
import { IconButton } from './parts/icon.tsx';
import { useKeptFocus } from './parts/use-kept-focus.ts';
import { CompareButton } from './repair/repair-buttons.tsx';
import { RepairDialog } from './repair/repair-dialog.tsx';
import { useRepair } from './repair/use-repair.ts';
import { ErrorBoundary } from './shell/error-boundary.tsx';
import { NothingRecorded } from './shell/nothing-recorded.tsx';
import { Toolbar } from './shell/toolbar.tsx';
import { ViewTabs, type View } from './shell/view-tabs.tsx';
import { PanelContext, type PanelContextValue } from './state/panel-context.ts';
import type { PanelStore } from './state/panel-store.ts';
import { scopeOf, type Choices } from './state/scope.ts';
import { SourceViewer } from './viewer/source-viewer.tsx';

const VIEW_OF: Record<Subject['kind'], View> = {
  addon: 'Addons',
  edge: 'Order',
  span: 'Loading',
  member: 'Addons',
};

export function App({ store }: { store: PanelStore }): ReactNode {
  const state = useSyncExternalStore(store.subscribe, store.getState);
  const { model, theme, live, view } = state;
  const [choices, setChoices] = useState<Choices>({ filter: '', showCore: false });
  const [selection, select] = useState<Subject>();
  const [sought, seek] = useState<Subject>();
  const root = useRef<HTMLElement>(null);
  useKeptFocus(root);

  useLayoutEffect(() => {
    document.documentElement.dataset.theme = theme;
  }, [theme]);

  const hasP5 = hasViews(model);
  const findings = useMemo(() => findingsFor(model), [model]);
  useEffect(() => void store.makeSnippets(findings), [store, findings]);
  const groups = useFindingGroups(model, findings);
  const [repairStep, repairs] = useRepair(store.page);
  const scope = useMemo(() => scopeOf(model, choices), [model, choices]);
  const [replay, moveReplay] = useReplay(model, scope);
  const selectedSpan = selection?.kind === 'span' ? indexOf(model).span(selection.id) : undefined;
  const pointedSpan = replay ? replay.moment.span : selectedSpan;
  useEffect(() => store.pointAt(pointedSpan && codePlaceOf(pointedSpan)), [store, pointedSpan]);

  const context = useMemo((): PanelContextValue => {
    const owner = selection?.kind === 'span' ? selectedSpan?.addon : selection?.id;
    return {
      model,
      scope,
      findings,
      replay,
      moveReplay,
      selection,
      selectedAddon: scope.shown(owner)?.id,
      select,
      openSource: store.openSource,
      tryOrder: live && store.canTry ? store.tryOrder : undefined,
      repairs: live && store.canTry ? repairs : undefined,
    };
  }, [model, scope, findings, replay, moveReplay, selection, selectedSpan, store, live, repairs]);

  const setView = (next: View): void => {
    moveReplay(undefined);
    store.showView(next);
  };
  const show = (evidence: Subject): void => {
    setChoices({ ...choices, sketch: undefined, filter: '' });
    setView(VIEW_OF[evidence.kind]);
    select(evidence);
    // A copy, so that Show finds it again after the user has panned away.
    seek({ ...evidence });
    setTimeout(() => root.current?.querySelector<HTMLElement>('.details .facts')?.focus());
  };
  const reload = live ? store.reload : undefined;
  const onDrag = (event: DragEvent): void => {
    if (!event.dataTransfer.types.includes('Files')) return;
    event.preventDefault();
    const [file] = event.type === 'drop' ? event.dataTransfer.files : [];
    if (file) void store.openFile(file);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== 'Escape' || !selection || (event.target as Element).closest('dialog, input')) return;
    // Or DevTools would open its console too.
    event.stopPropagation();
    event.preventDefault();
    select(undefined);
  };

  return (
    <PanelContext value={context}>
      <main ref={root} className="panel" onDragOver={onDrag} onDrop={onDrag} onKeyDown={onKeyDown}>
        <h1 className="unseen">p5 Addons</h1>
        <Toolbar
          choices={choices}
          onChange={setChoices}
          onReload={reload}
          file={state.file}
          onCloseFile={store.closeFile}
        >
          <CompareButton />
          <FindingsToggle groups={groups} />
          <FileButtons store={store} canSave={model.documents.length > 0} />
        </Toolbar>
        {state.fileProblem && (
          <div role="alert">
            <StripLine
              severity="error"
              actions={<IconButton icon="close" label="Dismiss" onClick={store.dismissFileProblem} />}
            >
              {state.fileProblem}
            </StripLine>
          </div>
        )}
        <FindingsStrip
          groups={groups}
          baseline={state.baseline}
          obstacle={state.obstacle}
          onShow={show}
          onReload={reload}
        />
        {hasP5 ? (
          <div className="workspace">
            <ViewTabs view={view} onChange={setView}>
              <ErrorBoundary key={view}>
                {view === 'Order' && <OrderView sought={sought} />}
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
        {repairStep && (
          <RepairDialog
            shown={repairStep}
            repairs={repairs}
            mutes={groups.mutes}
            mayAddScripts={store.page.mayAddScripts}
          />
        )}
        {state.openSource && <SourceViewer {...state.openSource} onClose={store.closeSource} />}
      </main>
    </PanelContext>
  );
}

function hasViews({ runtimes, standIns }: Model): boolean {
  return runtimes.length + standIns.length > 0;
}

/** Without p5 there is no view to show evidence in, and the empty state says the rest. */
function findingsFor(model: Model): Finding[] {
  const findings = diagnose(model);
  if (hasViews(model)) return findings;
  return findings
    .filter(({ code }) => code !== 'no-p5')
    .map((finding) => ({ ...finding, evidence: undefined }));
}
