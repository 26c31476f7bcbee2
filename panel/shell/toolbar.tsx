import type { ReactNode } from 'react';
import { distinct } from '../../trace/collections.ts';
import { sketchLabel } from '../../trace/words/wording.ts';
import { Icon, IconButton } from '../parts/icon.tsx';
import { usePanel } from '../state/panel-context.ts';
import type { Choices } from '../state/scope.ts';

interface Props {
  choices: Choices;
  onChange: (choices: Choices) => void;
  /** Absent for a saved recording. */
  onReload?: () => void;
  /** The name of the trace file that the user has opened. */
  file?: string;
  onCloseFile: () => void;
  children: ReactNode;
}

export function Toolbar({ choices, onChange, onReload, file, onCloseFile, children }: Props): ReactNode {
  const { model } = usePanel();
  const chosen = model.sketches.find(({ id }) => id === choices.sketch);
  const versions = model.runtimes
    .filter(({ id }) => !chosen || id === chosen.runtime)
    .map(({ version }) => version);
  const [only, second] = model.sketches;

  return (
    <div className="toolbar">
      {onReload ? (
        <button className="flat" onClick={onReload}>
          <Icon name="reload" /> Reload and record
        </button>
      ) : (
        <span className="file-name">
          <span title={file}>{file ?? 'Saved recording'}</span>
          {file !== undefined && <IconButton icon="close" label="Close the file" onClick={onCloseFile} />}
        </span>
      )}
      <select
        aria-label="Sketch"
        value={second ? (chosen?.id ?? '') : (only?.id ?? '')}
        disabled={!only}
        onChange={({ target }) => onChange({ ...choices, sketch: target.value || undefined })}
      >
        {!only && <option value="">No sketch</option>}
        {second && <option value="">All {model.sketches.length} sketches</option>}
        {model.sketches.map((sketch) => (
          <option key={sketch.id} value={sketch.id}>
            {sketchLabel(model, sketch)}
          </option>
        ))}
      </select>
      {versions.length > 0 && <span className="versions">p5 {distinct(versions).join(', ')}</span>}
      <input
        type="search"
        aria-label="Filter"
        placeholder="Filter"
        title="Filter by addon, hook, function or file"
        value={choices.filter}
        onChange={({ target }) => onChange({ ...choices, filter: target.value })}
      />
      <label title="Show p5's own modules and hooks one by one">
        <input
          type="checkbox"
          checked={choices.showCore}
          onChange={({ target }) => onChange({ ...choices, showCore: target.checked })}
        />
        p5 core
      </label>
      {children}
    </div>
  );
}
