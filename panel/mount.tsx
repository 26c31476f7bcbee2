// First, so that the views' own styles can override them.
import './shell/theme.css';
import './shell/panel.css';
import './parts/table-view.css';
import './findings/findings.css';
import { createRoot } from 'react-dom/client';
import { App } from './app.tsx';
import type { PanelHost } from './host.ts';
import { ErrorBoundary } from './shell/error-boundary.tsx';
import { PanelStore } from './state/panel-store.ts';

export function mountPanel(container: HTMLElement, host: PanelHost): PanelStore {
  const store = new PanelStore(host);
  createRoot(container).render(
    <ErrorBoundary>
      <App store={store} />
    </ErrorBoundary>,
  );
  return store;
}
