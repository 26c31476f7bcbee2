import type { Trial } from '../events.ts';
import type { Model, Sketch } from '../model.ts';
import type { Proposal } from './proposal.ts';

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
  /** Changes to try, the likeliest first. */
  proposals?: Proposal[];
  /** Its proposals are only worth a trial, so none is shown as code. */
  isGuessing?: boolean;
}

export interface Finding extends Remedy {
  code: string;
  severity: Severity;
  /** The ids of the addons involved, culprit first. */
  addons: string[];
  message: string;
  evidence?: Subject;
  /** The ids of the spans and throws that it accounts for, so that no later rule reports them again. */
  explains?: string[];
  withholds?: Withheld;
  /** It follows from that finding, and its message is told there. */
  cause?: Finding;
}

/** What the page goes without because of a finding. A later failure for want of that is its consequence. */
export interface Withheld {
  document: string;
  /** The names that the script at this address would have made. */
  file?: string;
  /** What the sketch loads or sets up: that of `sketch`, or without it that of any. */
  data?: boolean;
  sketch?: string;
  /** The start of a sketch. */
  start?: boolean;
}

export const dataOf = ({ id, document }: Sketch): Withheld => ({ document, sketch: id, data: true });

export function consequence(cause: Finding, finding: Finding, message: string): Finding {
  return { ...finding, message, cause: cause.cause ?? cause };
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
