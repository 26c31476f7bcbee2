// Findings that the user knows of, and has set aside.
import type { Model } from '../model.ts';
import type { Finding } from './finding.ts';
import { namesIn } from './names.ts';

export interface IgnoreRule {
  code: string;
  /** Without it, the rule covers every finding with that code. */
  addon?: string;
  /** Narrows it to the finding with this message, whatever times and counts it gives. */
  message?: string;
}

const withoutAmounts = (message: string): string => message.replace(/(?<= )[\d.,]+(?: m?s\b|(?= ))/g, '');

export function covers(
  { code, addon, message }: IgnoreRule,
  finding: Finding,
  nameOf: (id: string) => string,
): boolean {
  // `capture` is enough for p5.capture.
  const plain = (name: string): string => name.toLowerCase().replace(/^p5[.-]/, '');
  return (
    code === finding.code &&
    (message === undefined || withoutAmounts(message) === withoutAmounts(finding.message)) &&
    (addon === undefined || finding.addons.some((id) => plain(nameOf(id)) === plain(addon)))
  );
}

export function setAside(
  model: Model,
  findings: Finding[],
  rules: IgnoreRule[],
): { kept: Finding[]; ignored: Finding[] } {
  const nameOf = namesIn(model);
  const isIgnored = (finding: Finding): boolean => rules.some((rule) => covers(rule, finding, nameOf));
  return { kept: findings.filter((finding) => !isIgnored(finding)), ignored: findings.filter(isIgnored) };
}
