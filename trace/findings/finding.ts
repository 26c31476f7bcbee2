import type { Trial } from '../events.ts';
import type { Model } from '../model.ts';

export type Severity = 'error' | 'warning' | 'info';

/** Something in the model that can be selected. */
export interface Subject {
  kind: 'addon' | 'edge' | 'span';
  id: string;
}

export interface Remedy {
  fix: string;
  /** Code that makes the change. */
  snippet?: string;
  /** How to try the change without touching the page's files. */
  trial?: Trial;
}

export interface Finding extends Remedy {
  code: string;
  severity: Severity;
  /** The ids of the addons involved, culprit first. */
  addons: string[];
  message: string;
  evidence?: Subject;
}

export type Rule = (model: Model) => Finding[];
