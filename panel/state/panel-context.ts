import { createContext, useContext } from 'react';
import type { Trial } from '../../trace/events.ts';
import type { Finding, Subject } from '../../trace/findings/finding.ts';
import type { Model, Source } from '../../trace/model.ts';
import type { MoveReplay, Replay } from '../loading/use-replay.ts';
import type { Repairs } from '../repair/use-repair.ts';
import type { Scope } from './scope.ts';

export interface PanelContextValue {
  model: Model;
  scope: Scope;
  findings: Finding[];
  /** Present while the Loading view is replaying. */
  replay: Replay | undefined;
  moveReplay: MoveReplay;
  selection: Subject | undefined;
  /** The selected addon, or the owner of the selected span: every view marks it. */
  selectedAddon: string | undefined;
  select: (subject: Subject | undefined) => void;
  openSource: (source: Source) => void;
  /** Adds to a document's override, or without a trial ends it. Absent for a saved recording. */
  tryOrder?: (document: string, trial: Trial | undefined) => void;
  /** Absent, too, where no trial can be run. */
  repairs?: Repairs;
}

export const PanelContext = createContext<PanelContextValue | undefined>(undefined);

export function usePanel(): PanelContextValue {
  const value = useContext(PanelContext);
  if (!value) throw new Error('A view was rendered outside the panel.');
  return value;
}
