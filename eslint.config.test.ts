import { ESLint } from 'eslint';
import { expect, test } from 'vitest';

// Without type information, so that the files need not exist.
const eslint = new ESLint({
  overrideConfig: { languageOptions: { parserOptions: { projectService: false } } },
  ruleFilter: ({ ruleId }) => ruleId.includes('no-restricted'),
});
const isAllowed = async (filePath, code) =>
  (await eslint.lintText(code, { filePath }))[0].messages.length === 0;

test.each([
  ['trace/a.ts', "import 'react';", false],
  ['trace/a.ts', "import 'node:fs';", false],
  ['trace/findings/a.ts', "import '../../panel/app.tsx';", false],
  ['trace/a.ts', 'document.title;', false],
  ['trace/a.ts', 'process.exit();', false],
  ['injected/a.ts', "import { parseEvent } from '../trace/events.ts';", false],
  ['injected/a.ts', "import type { TraceEvent } from '../trace/events.ts';", true],
  ['injected/log/a.ts', "import '../../trace/protocol.ts';", true],
  ['injected/stages/a.ts', "import '../scripts/tools.ts';", true],
  ['injected/stages/a.ts', "import type { Actor } from '../dependencies/actors.ts';", false],
  ['injected/versions/v1/a.ts', "import '../../recorder.ts';", false],
  ['injected/a.ts', "import 'valibot';", false],
  ['panel/a.ts', "import 'webextension-polyfill';", false],
  ['panel/a.ts', "import '../extension/messages.ts';", false],
  ['extension/a.ts', "import '../injected/recorder.ts';", false],
  ['cli/a.ts', "import '../panel/app.tsx';", false],
  ['playground/a.ts', "import '../cli/check.ts';", false],
  ['playground/a.ts', "import '../panel/mount.tsx';", true],
])(
  'in %s, `%s` is allowed: %s',
  async (file, code, allowed) => {
    expect(await isAllowed(file, code)).toBe(allowed);
  },
  30_000,
);
