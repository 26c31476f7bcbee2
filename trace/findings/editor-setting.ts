import type { Model } from '../model.ts';
import type { Finding, RankedRule } from './finding.ts';

export const rule: RankedRule = { rank: 601, find: editorSetting };

function editorSetting({ documents, runtimes }: Model): Finding[] {
  return documents.flatMap(({ id, editor }): Finding[] => {
    const runtime = runtimes.find(({ document }) => document === id);
    if (!editor?.accessibleOutput || !runtime) return [];
    const why = runtime.api === 2 ? 'is written for p5 1.x' : 'runs before p5, whose tag is not in <head>';
    return [
      {
        code: 'editor-setting',
        severity: 'info',
        addons: [],
        message: `The web editor's setting "Accessible text-based canvas" has no effect here: the script that it adds ${why}, and stops with an error in the console. The sketch is not at fault.`,
        fix: 'Switch it off under Settings, Accessibility. To have the canvas described, call textOutput() or gridOutput() in setup.',
      },
    ];
  });
}
