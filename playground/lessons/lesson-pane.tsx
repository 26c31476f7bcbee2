import { useEffect, useState, type ReactNode } from 'react';
import type { PanelStore } from '../../panel/state/panel-store.ts';
import { formatDuration } from '../../trace/words/durations.ts';
import type { PlaygroundHost } from '../playground-host.ts';
import { CodeEditor } from './code-editor.tsx';
import { lineOf, type CodeLine } from './code-line.ts';
import { LESSON_FILES, P5_BUILDS, type Lesson, type Version } from './lessons.ts';
import { outcomeOf } from './outcome.ts';
import { editedScripts, saveEdit } from './saved-edits.ts';
import { useRun, type RunRequest } from './use-run.ts';
import './lessons.css';

const LATENCY = { usual: 500, longest: 4000, step: 100 };

interface Props {
  lesson: Lesson;
  host: PlaygroundHost;
  store: PanelStore;
}

const differs = (a: Version['scripts'], b: Version['scripts']): boolean =>
  Object.keys(a).some((name) => a[name] !== b[name]);

/** Give each lesson its own key. */
export function LessonPane({ lesson, host, store }: Props): ReactNode {
  const [version, setVersion] = useState(lesson.versions[0]);
  const [scripts, setScripts] = useState(() => editedScripts(lesson, version));
  const [latency, setLatency] = useState(LATENCY.usual);
  // Edited code waits for Run: it may be what made the student reload the page.
  const [request, setRequest] = useState<RunRequest | undefined>(
    differs(scripts, version.scripts) ? undefined : { version, latency },
  );
  const [openName, setOpenName] = useState(lesson.focus);
  const [lit, setLit] = useState<CodeLine>();
  const [outcomes, setOutcomes] = useState<Record<string, string | undefined>>({});
  const prepared = useRun(lesson, request, host);

  const run = (next: Version = version, code: Version['scripts'] = scripts): void => {
    setVersion(next);
    setScripts(code);
    setRequest({ version: { ...next, scripts: code }, latency });
  };
  const edit = (name: string, code: string): void => {
    saveEdit(lesson, version, name, code);
    setScripts((before) => ({ ...before, [name]: code }));
  };
  const reset = (): void => {
    for (const [name, code] of Object.entries(version.scripts)) edit(name, code);
    run(version, version.scripts);
  };

  useEffect(() => {
    host.onReload = () => run();
    host.onPointAt = (place) => {
      const found = request && lineOf(place, request.version.scripts);
      setLit(found);
      if (found && (found.name !== lit?.name || found.line !== lit.line)) setOpenName(found.name);
    };
  });
  useEffect(() => {
    if (!prepared) return;
    const { label } = prepared.request.version;
    return store.subscribe(() => {
      const outcome = outcomeOf(store.getState().model);
      setOutcomes((before) => (before[label] === outcome ? before : { ...before, [label]: outcome }));
    });
  }, [store, prepared]);

  const isStale = !request || request.latency !== latency || differs(scripts, request.version.scripts);
  return (
    <div className="lesson">
      <p>{lesson.text}</p>
      <div className="versions" role="group" aria-label="Versions of the sketch">
        {lesson.versions.map((other) => (
          <button
            key={other.label}
            aria-pressed={other === version}
            onClick={() => run(other, editedScripts(lesson, other))}
          >
            <span>
              <strong>{other.label}</strong> <span className="muted">{P5_BUILDS[other.p5]}</span>
            </span>
            <span className="outcome">
              {outcomes[other.label] ?? (other === version ? '…' : 'choose to run')}
            </span>
          </button>
        ))}
      </div>
      <p className="notice">
        {version.notice}{' '}
        {lesson.view === 'Loading' && <span className="muted">Replay goes through it line by line.</span>}
      </p>
      <div className="file-names" role="group" aria-label="Files">
        {Object.keys(scripts).map((name) => (
          <button key={name} aria-pressed={name === openName} onClick={() => setOpenName(name)}>
            {name}
          </button>
        ))}
        <span className="muted">It can load {Object.keys(LESSON_FILES).join(', ')}.</span>
      </div>
      <CodeEditor
        key={`${version.label} ${openName}`}
        name={openName}
        code={scripts[openName] ?? ''}
        line={lit?.name === openName ? lit.line : undefined}
        onChange={(code) => edit(openName, code)}
        onRun={() => run()}
      />
      <div className="controls">
        <button className="primary" title="Ctrl+Enter in the code" onClick={() => run()}>
          {isStale ? 'Run the changes' : 'Run again'}
        </button>
        <button disabled={!differs(scripts, version.scripts)} onClick={reset}>
          Undo my edits
        </button>
        <label title="Latency: how long the pretend server takes to answer">
          Each file takes
          <input
            type="range"
            min={0}
            max={LATENCY.longest}
            step={LATENCY.step}
            value={latency}
            aria-valuetext={formatDuration(latency)}
            onChange={({ target }) => setLatency(target.valueAsNumber)}
          />
          <span className="latency">{formatDuration(latency)}</span>
        </label>
      </div>
      {prepared?.html ? (
        <iframe key={prepared.key} title="Sketch" sandbox="allow-scripts" srcDoc={prepared.html} />
      ) : (
        <p className="no-frame" role="status">
          {prepared?.problem ?? (request ? '' : 'Your edits are still here. Run them to see the sketch.')}
        </p>
      )}
    </div>
  );
}
