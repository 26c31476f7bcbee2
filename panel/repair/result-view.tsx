import type { ReactNode } from 'react';
import { formatDuration } from '../../trace/words/durations.ts';
import { plural } from '../../trace/words/wording.ts';
import { Icon } from '../parts/icon.tsx';
import { usePanel } from '../state/panel-context.ts';
import { EditsView } from './edits-view.tsx';
import type { Outcome, Result } from './result.ts';

export function ResultView({ result, onClose }: { result: Result; onClose: () => void }): ReactNode {
  const { model, tryOrder } = usePanel();
  const { severity, headline, tried, untried = [], notes = [], rejected = [] } = result;
  const running = tried && model.documents.find(({ trial }) => trial?.run?.id === tried.run);
  const turnOff = (document: string): void => {
    tryOrder?.(document, undefined);
    onClose();
  };

  return (
    <>
      <div className="body" role="group" aria-label={headline} tabIndex={0} data-focus>
        <p className={`headline ${severity}`}>
          <Icon name={severity} /> {headline}
        </p>
        {notes.map((note) => (
          <p key={note}>{note}</p>
        ))}
        {tried && (
          <div className="tried">
            <EditsView edits={tried} />
            <div className="comparison">
              <OutcomeView title="Before" outcome={tried.before} />
              <OutcomeView title="After" outcome={tried.after} />
            </div>
          </div>
        )}
        {untried.map((edits, index) => (
          <div key={index} className="untried">
            <h3>Not tried</h3>
            <p>
              This needs a script from the internet, which an extension may not load. Make the edit yourself,
              or have it tried with <code>p5-addon-inspector view</code> in the sketch's folder.
            </p>
            <EditsView edits={edits} />
          </div>
        ))}
        {rejected.length > 0 && (
          <details open={!tried && !untried.length}>
            <summary>{plural(rejected.length, 'edit')} that did not fix it</summary>
            <ul>
              {rejected.map((text, index) => (
                <li key={index}>{text}</li>
              ))}
            </ul>
          </details>
        )}
      </div>
      <footer>
        {running && (
          <span className="muted">Your files are unchanged. To keep an edit, copy it into them.</span>
        )}
        {running && <button onClick={() => turnOff(running.id)}>Turn off</button>}
        <button className="primary" onClick={onClose}>
          {running ? 'Keep it running' : 'Close'}
        </button>
      </footer>
    </>
  );
}

function OutcomeView({ title, outcome }: { title: string; outcome: Outcome }): ReactNode {
  const { runs, problems, firstFrame, picture } = outcome;
  const [cause, ...more] = problems;
  const [state, icon, label] = !runs
    ? (['rejected', 'error', 'Fails'] as const)
    : cause
      ? (['pending', 'warning', 'Runs, with a warning'] as const)
      : (['fulfilled', 'done', 'Runs'] as const);
  return (
    <div className="outcome">
      <h3>{title}</h3>
      {picture ? (
        <img src={picture} alt={`The canvas ${title.toLowerCase()}`} />
      ) : (
        <p className="no-picture">No picture</p>
      )}
      <p className={`state ${state}`}>
        <Icon name={icon} /> {label}
      </p>
      <p>{firstFrame === undefined ? 'No first frame' : `First frame after ${formatDuration(firstFrame)}`}</p>
      {cause && (
        <p className="muted">
          {cause} {more.length > 0 && `And ${more.length} more.`}
        </p>
      )}
    </div>
  );
}
