import { useEffect, useState, type ReactNode } from 'react';
import { distinct } from '../../trace/collections.ts';
import { loadNameTable } from '../../trace/examine.ts';
import { usePanel } from '../state/panel-context.ts';
import type { Variation } from './compare.ts';

interface Props {
  document: string;
  mayAddScripts: boolean;
  onStart: (variation: Variation) => void;
}

export function CompareForm({ document, mayAddScripts, onStart }: Props): ReactNode {
  const { model } = usePanel();
  const [without, setWithout] = useState<string[]>([]);
  const [version, setVersion] = useState('');
  const [releases, setReleases] = useState<string[]>([]);
  useEffect(() => void loadNameTable().then((table) => setReleases(table.releases.toReversed())), []);
  const names = distinct(
    model.addons.flatMap((addon) => (addon.document === document && !addon.core ? addon.name : [])),
  );
  const own = model.runtimes.find((runtime) => runtime.document === document)?.version;

  return (
    <>
      <div className="body">
        <p>
          The sketch will be run as it is written, then with what you choose here. Your files are not changed.
        </p>
        {names.length > 0 && (
          <fieldset>
            <legend>Switch off</legend>
            {names.map((name) => (
              <label key={name}>
                <input
                  type="checkbox"
                  checked={without.includes(name)}
                  onChange={({ target }) =>
                    setWithout(
                      target.checked ? [...without, name] : without.filter((other) => other !== name),
                    )
                  }
                />
                {name}
              </label>
            ))}
          </fieldset>
        )}
        <label>
          Run on p5
          <select value={version} onChange={({ target }) => setVersion(target.value)}>
            <option value="">{own} (as it is)</option>
            {releases.map((release) => release !== own && <option key={release}>{release}</option>)}
          </select>
        </label>
        {version && (
          <p className="muted">
            {mayAddScripts
              ? 'That release is downloaded from where the page gets p5, or else from jsDelivr.'
              : 'An extension may not download another p5, so you will get the edit to try yourself.'}
          </p>
        )}
      </div>
      <footer>
        <button
          className="primary"
          disabled={!without.length && !version}
          onClick={() => onStart({ without, version: version || undefined })}
        >
          Run and compare
        </button>
      </footer>
    </>
  );
}
