import { readFileSync } from 'node:fs';
import { fromRoot } from '../../scripts/paths.mjs';

const AXE = readFileSync(fromRoot('node_modules/axe-core/axe.min.js'), 'utf8');

/** Each violation of axe's default rules, as `rule: element`. `run` evaluates code in the document. */
export function violations(run) {
  return run(`(async () => {
    if (!window.axe) { ${AXE}\n }
    const { violations } = await window.axe.run(document, { iframes: false, preload: false, resultTypes: ['violations'] });
    return violations.flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => [id, html.slice(0, 120), failureSummary].join(': ')));
  })()`);
}
