import { javascript } from '@codemirror/lang-javascript';
import { syntaxHighlighting } from '@codemirror/language';
import { Prec, StateEffect, StateField } from '@codemirror/state';
import { Decoration, EditorView, keymap, lineNumbers, type DecorationSet } from '@codemirror/view';
import { classHighlighter } from '@lezer/highlight';
import { minimalSetup } from 'codemirror';
import { useEffect, useEffectEvent, useRef, type ReactNode } from 'react';

const lightUp = StateEffect.define<number | undefined>();
const LIT = Decoration.line({ class: 'lit', attributes: { 'aria-current': 'step' } });

const litLine = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(decorations, { effects, changes }) {
    const effect = effects.find((candidate) => candidate.is(lightUp));
    if (!effect) return decorations.map(changes);
    return effect.value === undefined ? Decoration.none : Decoration.set(LIT.range(effect.value as number));
  },
  provide: (field) => EditorView.decorations.from(field),
});

interface Props {
  name: string;
  code: string;
  /** Counts from 1. */
  line: number | undefined;
  onChange: (code: string) => void;
  onRun: () => void;
}

/** Give each file its own key: it has its own undo history. */
export function CodeEditor({ name, code, line, onChange, onRun }: Props): ReactNode {
  const container = useRef<HTMLDivElement>(null);
  const editor = useRef<EditorView>(undefined);
  const changed = useEffectEvent(onChange);
  const run = useEffectEvent(onRun);
  const firstCode = useEffectEvent(() => code);

  useEffect(() => {
    const view = new EditorView({
      doc: firstCode(),
      parent: container.current ?? undefined,
      extensions: [
        Prec.highest(keymap.of([{ key: 'Mod-Enter', run: () => (run(), true) }])),
        minimalSetup,
        lineNumbers(),
        javascript(),
        syntaxHighlighting(classHighlighter),
        litLine,
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ 'aria-label': `Code of ${name}`, tabindex: '0' }),
        EditorView.updateListener.of(({ docChanged, state }) => docChanged && changed(state.doc.toString())),
      ],
    });
    editor.current = view;
    return () => view.destroy();
  }, [name]);

  useEffect(() => {
    const view = editor.current;
    if (view && view.state.doc.toString() !== code) {
      view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: code } });
    }
  }, [code]);

  useEffect(() => {
    const view = editor.current;
    const start = view && line && line <= view.state.doc.lines ? view.state.doc.line(line).from : undefined;
    view?.dispatch({
      effects: [lightUp.of(start), ...(start === undefined ? [] : [EditorView.scrollIntoView(start)])],
    });
  }, [line]);

  return <div ref={container} className="editor" />;
}
