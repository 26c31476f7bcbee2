import type { Model } from '../model.ts';

export type Severity = 'error' | 'warning' | 'info';

/** Something in the model that can be selected. */
export interface Subject {
  kind: 'addon' | 'edge' | 'span';
  id: string;
}

export interface Finding {
  code: string;
  severity: Severity;
  /** The ids of the addons involved, culprit first. */
  addons: string[];
  message: string;
  fix: string;
  evidence?: Subject;
}

export type Rule = (model: Model) => Finding[];
