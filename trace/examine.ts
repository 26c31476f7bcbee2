// From logs to findings, with the table of names if they need it.
import { diagnose } from './findings/diagnose.ts';
import type { Finding } from './findings/finding.ts';
import { fold } from './fold.ts';
import type { DocumentLog } from './log/document-log.ts';
import type { Model } from './model.ts';
import type { NameTable } from './names/name-table.ts';

export async function loadNameTable(): Promise<NameTable> {
  return (await import('./names/table.json')).default;
}

/** A page on which nothing has failed is judged without the table. */
export function needsNames({ throws, spans }: Model): boolean {
  return throws.length > 0 || spans.some(({ state }) => state === 'rejected');
}

export async function modelOf(logs: readonly DocumentLog[]): Promise<Model> {
  const model = fold(logs);
  return needsNames(model) ? { ...model, names: await loadNameTable() } : model;
}

export async function examine(logs: readonly DocumentLog[]): Promise<{ model: Model; findings: Finding[] }> {
  const model = await modelOf(logs);
  return { model, findings: diagnose(model) };
}
