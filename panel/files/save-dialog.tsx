import { useState, type ReactNode } from 'react';
import { writeChromeTrace } from '../../trace/saving/chrome-trace.ts';
import { EXPORTER, writeTrace } from '../../trace/trace-file.ts';
import { Dialog } from '../parts/dialog.tsx';
import { saveText } from '../parts/hand-over.ts';
import type { PanelStore } from '../state/panel-store.ts';

export function SaveDialog({ store, onClose }: { store: PanelStore; onClose: () => void }): ReactNode {
  const [keepSecrets, setKeepSecrets] = useState(false);
  const save = (name: string, text: string): void => {
    saveText(name, 'application/json', text);
    onClose();
  };
  return (
    <Dialog title="Save this recording" className="save-dialog" onClose={onClose}>
      <div>
        <p>
          <button
            className="primary"
            onClick={() => save('p5-trace.json', writeTrace(store.recording, EXPORTER, { keepSecrets }))}
          >
            Save trace
          </button>{' '}
          to open here, or to send to someone who can help.
        </p>
        <p>
          <button
            onClick={() =>
              save('p5-timeline.json', writeChromeTrace(store.getState().model, { keepSecrets }))
            }
          >
            Export timeline
          </button>{' '}
          for Perfetto, or Chrome's Performance panel.
        </p>
        <label>
          <input
            type="checkbox"
            checked={keepSecrets}
            onChange={({ target }) => setKeepSecrets(target.checked)}
          />
          Keep passwords, API keys and the query values of addresses.
        </label>
      </div>
    </Dialog>
  );
}
