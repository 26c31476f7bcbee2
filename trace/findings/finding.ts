import type { Trial } from '../events.ts';
import type { Model } from '../model.ts';

export type Severity = 'error' | 'warning' | 'info';

/** Something in the model that can be selected. */
export interface Subject {
  kind: 'addon' | 'edge' | 'span' | 'member';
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
  /** The ids of the spans whose trouble it accounts for, so that no later rule reports them again. */
  explains?: string[];
}

/** `earlier` holds what the rules before it have found. */
export type Rule = (model: Model, earlier: readonly Finding[]) => Finding[];

export interface RankedRule {
  /**
   * Lower ranks run first, so that a cause comes before its consequences. 100s: the page and its scripts. 200s: order.
   * 300s: what addons do to p5. 400s: loads. 500s: errors and waits that nothing has explained. 600s: the rest.
   */
  rank: number;
  find: Rule;
}

export function explainedBy(findings: readonly Finding[]): Set<string> {
  return new Set(findings.flatMap(({ explains }) => explains ?? []));
}

/** The addons that have a part in an error or a warning, or in one with these codes. */
export function blamedIn(findings: readonly Finding[], codes?: string[]): Set<string> {
  return new Set(
    findings.flatMap(({ code, severity, addons }) =>
      severity !== 'info' && (codes?.includes(code) ?? true) ? addons : [],
    ),
  );
}
