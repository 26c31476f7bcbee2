import { lazy, Suspense } from 'react';
import { createRoot } from 'react-dom/client';
import type { PlaygroundContent } from '../link/playground-content.ts';
import { mountPanel } from '../panel/mount.tsx';
import type { FileQuery } from '../trace/files/site-files.ts';
import { PageHeader } from './page-header.tsx';
import { pagesOf } from './pages.ts';
import { PlaygroundHost } from './playground-host.ts';
import { SketchFrame } from './sketch-frame.tsx';
import './playground.css';

// The editor is as big as all the rest, and only lessons need it.
const LessonPane = lazy(async () => ({ default: (await import('./lessons/lesson-pane.tsx')).LessonPane }));

const sketchRoot = createRoot(document.getElementById('sketch') as HTMLElement);
const host = new PlaygroundHost();
const store = mountPanel(document.getElementById('panel') as HTMLElement, host);
let runs = 0;

function show(content: PlaygroundContent): void {
  const pages = pagesOf(content);
  const current = pages.find(({ hash }) => hash === location.hash) ?? pages[0];
  if (!current) return;
  host.forgetAll();
  host.onReload = () => show(content);
  // A lesson's frame may not use storage, which a trial needs.
  host.canTry = !current.lesson;
  if (current.lesson) store.showView(current.lesson.view);
  sketchRoot.render(
    <>
      <PageHeader pages={pages} current={current} />
      <Suspense key={++runs}>
        {current.lesson ? (
          <LessonPane lesson={current.lesson} host={host} store={store} />
        ) : (
          <SketchFrame sketch={current.sketch} isExample={content.lessons ?? false} />
        )}
      </Suspense>
    </>,
  );
}

async function findFiles(query: FileQuery): Promise<string[] | undefined> {
  try {
    const response = await fetch(`nearby-files.json?query=${encodeURIComponent(JSON.stringify(query))}`);
    return (await response.json()) as string[];
  } catch {
    // The command has been stopped.
    return undefined;
  }
}

async function start(): Promise<void> {
  const content = (await (await fetch('content.json')).json()) as PlaygroundContent;
  if (content.logs) host.emit({ type: 'saved', logs: content.logs });
  if (content.findsFiles) host.findFiles = findFiles;
  addEventListener('hashchange', () => show(content));
  show(content);
}

start().catch(() =>
  host.emit({ type: 'obstacle', text: 'content.json could not be loaded. Serve the whole folder.' }),
);
