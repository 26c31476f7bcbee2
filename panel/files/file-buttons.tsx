import { useRef, useState, type ReactNode } from 'react';
import type { PanelStore } from '../state/panel-store.ts';
import { SaveDialog } from './save-dialog.tsx';
import './files.css';

export function FileButtons({ store, canSave }: { store: PanelStore; canSave: boolean }): ReactNode {
  const picker = useRef<HTMLInputElement>(null);
  const [saving, setSaving] = useState(false);
  return (
    <span className="file-buttons">
      <button
        className="flat"
        title="Open a trace file, or drop one here"
        onClick={() => picker.current?.click()}
      >
        Open
      </button>
      <button className="flat" disabled={!canSave} onClick={() => setSaving(true)}>
        Save
      </button>
      <input
        ref={picker}
        type="file"
        hidden
        onChange={({ target }) => {
          const [file] = target.files ?? [];
          if (file) void store.openFile(file);
          // Or the same file could not be chosen twice.
          target.value = '';
        }}
      />
      {saving && <SaveDialog store={store} onClose={() => setSaving(false)} />}
    </span>
  );
}
