// First, so that the views' own styles can override them.
import './theme.css';
import './panel.css';
import './table-view.css';
import './findings/findings.css';
import { createRoot } from 'react-dom/client';
import { App } from './app.tsx';
import { ErrorBoundary } from './error-boundary.tsx';
import type { PanelHost } from './host.ts';
import { PanelStore } from './panel-store.ts';

export function mountPanel(container: HTMLElement, host: PanelHost): PanelStore {
  const store = new PanelStore(host);
  createRoot(container).render(
    <ErrorBoundary>
      <App store={store} />
    </ErrorBoundary>,
  );
  return store;
}
