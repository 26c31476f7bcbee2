// The findings that the user has muted, remembered for each page.
import { useMemo, useState } from 'react';
import { withoutQuery } from '../../trace/files/file-names.ts';
import type { IgnoreRule } from '../../trace/findings/ignoring.ts';
import type { Model } from '../../trace/model.ts';

export function useMutes({ documents }: Model): [IgnoreRule[], (rules: IgnoreRule[]) => void] {
  // A frame that is made of a blob has a new address each time.
  const page = withoutQuery(documents[0]?.url ?? '').replace(/^(blob:.*)\/.*/s, '$1');
  const key = `p5-addon-inspector:muted:${page}`;
  const [changed, setChanged] = useState(new Map<string, IgnoreRule[]>());
  const stored = useMemo(() => read(key), [key]);

  const change = (rules: IgnoreRule[]): void => {
    setChanged(new Map(changed).set(key, rules));
    try {
      if (rules.length) localStorage.setItem(key, JSON.stringify(rules));
      else localStorage.removeItem(key);
    } catch {
      // Without storage it lasts until the panel closes.
    }
  };
  return [changed.get(key) ?? stored, change];
}

function read(key: string): IgnoreRule[] {
  try {
    const rules = JSON.parse(localStorage.getItem(key) ?? '[]') as IgnoreRule[];
    return rules.filter(({ code, addon = '', message = '' }) =>
      [code, addon, message].every((text) => typeof text === 'string'),
    );
  } catch {
    return [];
  }
}
