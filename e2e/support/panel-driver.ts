// Reads and works the panel by what it shows. `run` evaluates code in the panel's document, in either browser.
import { until } from './until.ts';

export function drivePanel(run) {
  const call = (fn, ...args) => run(`(${fn})(...${JSON.stringify(args)})`);
  const texts = (selector) =>
    call(
      (selector) => [...document.querySelectorAll(selector)].map((element) => element.textContent.trim()),
      selector,
    );
  const cells = (selector) =>
    call(
      (selector) =>
        [...document.querySelectorAll(selector)].map((row) =>
          [...row.children].map((cell) => cell.textContent.trim()),
        ),
      selector,
    );

  const click = (selector, text = '') =>
    until(`${selector} "${text}"`, () =>
      call(
        (selector, text) =>
          [...document.querySelectorAll(selector)]
            .find((element) => (element.getAttribute('aria-label') ?? element.textContent).includes(text))
            ?.dispatchEvent(new MouseEvent('click', { bubbles: true })) !== undefined,
        selector,
        text,
      ),
    );

  /** For a select, `value` is the start of an option's text. */
  const enter = (selector, value) =>
    until(`${selector} to take "${value}"`, () =>
      call(
        (selector, value) => {
          const field = document.querySelector(selector);
          const chosen = field.options
            ? [...field.options].find((option) => option.text.startsWith(value)).value
            : value;
          // Through the prototype, because React ignores a change that went through its own setter.
          Object.getOwnPropertyDescriptor(Object.getPrototypeOf(field), 'value').set.call(field, chosen);
          return field.dispatchEvent(new Event(field.options ? 'change' : 'input', { bubbles: true }));
        },
        selector,
        value,
      ),
    );

  return {
    call,
    texts,
    cells,
    click,
    enter,
    text: async (selector = 'body') => (await texts(selector)).join('\n'),
    view: (name) => click('[role=tab]', name),
    reload: () => click('.toolbar button', 'Reload and record'),
    /** The graph's addons, sorted. */
    nodes: async () => (await texts(':is(.kind-addon, .kind-core) .name')).sort(),
    /** The addons in their turns: in the chosen stage, else in the marked one, else in the one that most of them share. */
    runOrder: () =>
      call(() => {
        const all = (selector) => [...document.querySelectorAll(selector)];
        const stageOf = ({ title }) => title.split(':')[0];
        const shared = all('.kind-addon .chip').map(stageOf);
        const count = (stage) => shared.filter((other) => other === stage).length;
        const [stage] = [
          ...all('.chip.current').map(stageOf),
          ...all('.life-cycle button')
            .map(stageOf)
            .sort((a, b) => count(b) - count(a)),
        ];
        return all('.addon-node :is(.turn, .chip)')
          .flatMap((mark) => {
            const turn = mark.matches('.turn')
              ? mark.textContent
              : stageOf(mark) === stage && /turn (\d+)/.exec(mark.title)?.[1];
            return turn ? [[turn, mark.closest('.addon-node').title]] : [];
          })
          .sort(([a], [b]) => a - b)
          .map(([, name]) => name);
      }),
    /** The waterfall as `name: state`, with a dot for each level of nesting. */
    waterfall: () =>
      call(() =>
        [...document.querySelectorAll('.waterfall [role=row]')].map(
          (row) =>
            `${'. '.repeat(row.getAttribute('aria-level') - 1)}${row.children[0].textContent.trim()}: ${row.children[1].textContent}`,
        ),
      ),
  };
}

export async function openPanel(tab) {
  await tab.openDevTools();
  await tab.showPanel();
  const panel = drivePanel(tab.inPanel);
  await until('the panel', () => panel.text('.toolbar'));
  return panel;
}

/** Loads a panel that is open already afresh, so that it remembers nothing. */
export async function renewPanel(tab) {
  await tab.showPanel();
  const panel = drivePanel(tab.inPanel);
  await panel.call(() => {
    document.querySelector('.toolbar').classList.add('old');
    setTimeout(() => location.reload(), 50);
  });
  await until('the new panel', () => panel.text('.toolbar:not(.old)'));
  return panel;
}
