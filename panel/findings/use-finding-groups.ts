// Which findings the strip shows at once, which it folds, and whether the user has put them all away.
import { useState } from 'react';
import { isAuthorNote } from '../../trace/findings/author-notes.ts';
import type { Finding } from '../../trace/findings/finding.ts';
import { covers, setAside, type IgnoreRule } from '../../trace/findings/ignoring.ts';
import { namesIn } from '../../trace/findings/names.ts';
import type { Model } from '../../trace/model.ts';
import { verdictsOf } from '../state/trials.ts';
import { useMutes } from './use-mutes.ts';

export interface FindingGroups {
  main: Finding[];
  notes: Finding[];
  muted: Finding[];
  mutes: IgnoreRule[];
  mute: (finding: Finding) => void;
  unmute: (finding: Finding) => void;
  /** To make room for the views. A finding of a new kind ends it. */
  hidden: boolean;
  toggleHidden: () => void;
}

export function useFindingGroups(model: Model, findings: Finding[]): FindingGroups {
  const [mutes, setMutes] = useMutes(model);
  const [putAway, setPutAway] = useState<Set<string>>();
  const nameOf = namesIn(model);
  const { kept, ignored } = setAside(model, findings, mutes);
  const main = kept.filter((finding) => !isAuthorNote(finding));
  const kinds = verdictsOf(model, main).map(({ key }) => key);
  const hidden = kinds.length > 0 && kinds.every((kind) => putAway?.has(kind));
  return {
    main,
    notes: kept.filter(isAuthorNote),
    muted: ignored,
    mutes,
    mute: ({ code, addons: [culprit], message }) =>
      setMutes([...mutes, culprit ? { code, addon: nameOf(culprit) } : { code, message }]),
    unmute: (finding) => setMutes(mutes.filter((rule) => !covers(rule, finding, nameOf))),
    hidden,
    toggleHidden: () => setPutAway(hidden ? undefined : new Set(kinds)),
  };
}
