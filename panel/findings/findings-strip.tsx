import { useState, type ReactNode } from 'react';
import { distinct } from '../../trace/collections.ts';
import type { Finding, Subject } from '../../trace/findings/finding.ts';
import { plural } from '../../trace/words/wording.ts';
import { CopyFixButton } from '../parts/copy-fix-button.tsx';
import { Icon, IconButton } from '../parts/icon.tsx';
import { EditsBanner } from '../repair/edits-banner.tsx';
import { FindFixButton } from '../repair/repair-buttons.tsx';
import { usePanel } from '../state/panel-context.ts';
import type { Verdict } from '../state/trials.ts';
import { FindingHelp } from './finding-help.tsx';
import { StripLine } from './strip-line.tsx';
import { TrialBanner } from './trial-banner.tsx';
import type { FindingGroups } from './use-finding-groups.ts';

const MOST_SHOWN = 20;

interface Props {
  groups: FindingGroups;
  baseline?: Verdict[];
  obstacle?: string;
  onShow: (evidence: Subject) => void;
  onReload?: () => void;
}

/** An override if one is on, what is wrong with the sketch, then what limits the recording. */
export function FindingsStrip({ groups, baseline, obstacle, onShow, onReload }: Props): ReactNode {
  const { model, findings } = usePanel();
  const partial = model.documents.some((document) => document.partial);
  const lacksProject = model.documents.some(
    ({ editor, siteFiles, partial }) => editor && !siteFiles && !partial,
  );
  const faults = distinct(model.faults.map(({ message }) => message));
  const [showsAll, showAll] = useState(false);
  const [helpFor, showHelp] = useState<string>();
  const { main, notes, muted, mute, unmute, hidden } = groups;
  const more = main.slice(MOST_SHOWN);
  const folded = [
    more.length > 0 && `${more.length} more`,
    notes.length > 0 && `${plural(notes.length, 'note')} on addons`,
    muted.length > 0 && `${muted.length} muted`,
  ].filter(Boolean);

  const line = (finding: Finding, index: number): ReactNode => {
    const { code } = finding;
    return (
      <FindingLine key={index} finding={finding} onShow={onShow}>
        <IconButton icon="help" label={`About ${code}`} onClick={() => showHelp(code)} />
        {muted.includes(finding) ? (
          <button onClick={() => unmute(finding)}>Unmute</button>
        ) : (
          <IconButton icon="mute" label={`Mute ${code} on this page`} onClick={() => mute(finding)} />
        )}
      </FindingLine>
    );
  };

  return (
    <section className="findings" aria-label="Findings" aria-live="polite">
      {model.documents.map(
        ({ id, trial }) =>
          trial &&
          (trial.run ? (
            <EditsBanner key={id} document={id} run={trial.run} />
          ) : (
            <TrialBanner key={id} document={id} trial={trial} findings={findings} baseline={baseline} />
          )),
      )}
      {model.documents.map(
        ({ id, droppedTrial }) =>
          droppedTrial && (
            <StripLine key={id} severity="warning" className="dropped-trial">
              <strong>The override is off,</strong> because {droppedTrial.reason}. The page runs as it is
              written.
            </StripLine>
          ),
      )}
      {obstacle && <StripLine severity="warning">{obstacle}</StripLine>}
      {!hidden && (
        <>
          {main.slice(0, MOST_SHOWN).map(line)}
          {folded.length > 0 && (
            <button className="folded" aria-expanded={showsAll} onClick={() => showAll(!showsAll)}>
              <Icon name={showsAll ? 'expanded' : 'collapsed'} /> {folded.join(', ')}
            </button>
          )}
          {showsAll && [...more, ...notes, ...muted].map(line)}
        </>
      )}
      {helpFor && <FindingHelp code={helpFor} onClose={() => showHelp(undefined)} />}
      {faults.map((message) => (
        <StripLine key={message} severity="warning">
          <strong>Inspector:</strong> {message}
        </StripLine>
      ))}
      {partial && (
        <StripLine
          severity="info"
          actions={onReload && <button onClick={onReload}>Reload and record</button>}
        >
          This sketch started before the panel opened, so timings and some names are missing. Record it again
          to see it all.
        </StripLine>
      )}
      {lacksProject && (
        <StripLine severity="info">
          The web editor has not sent its files since the panel opened, so some lines and names are missing.
          Press Play to have them.
        </StripLine>
      )}
    </section>
  );
}

function FindingLine({
  finding,
  onShow,
  children,
}: { finding: Finding; children: ReactNode } & Pick<Props, 'onShow'>): ReactNode {
  const { model, tryOrder } = usePanel();
  const { severity, message, fix, evidence, snippet, trial, addons } = finding;
  const document = model.addons.find(({ id }) => id === addons[0])?.document;
  const actions = (
    <>
      <FindFixButton finding={finding} />
      {evidence && <button onClick={() => onShow(evidence)}>Show</button>}
      {trial && document && tryOrder && (
        <button
          title="Run the sketch again in that order. No file is changed."
          onClick={() => tryOrder(document, trial)}
        >
          Try the fix
        </button>
      )}
      {snippet && <CopyFixButton snippet={snippet} />}
      {children}
    </>
  );
  return (
    <StripLine severity={severity} actions={actions}>
      {message} <span className="fix">{fix}</span>
    </StripLine>
  );
}
