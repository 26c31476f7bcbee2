// The `uses` of the `--json` report.
import type { Model } from '../trace/model.ts';
import { usesOf } from '../trace/uses/uses.ts';

/** `user` and `provider` are an addon, a plain library, or 'sketch'. */
export interface ReportedUse {
  user: string;
  provider: string;
  names: string[];
}

export function reportUses(model: Model): ReportedUse[] {
  return usesOf(model).map(({ user, provider, names }) => ({
    user: user.name,
    provider: provider.name,
    names: names.map(({ name }) => name),
  }));
}
