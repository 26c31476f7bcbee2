import { expect, test } from 'vitest';
import { examine } from '../../trace/examine.ts';
import { readTrace, writeTrace } from '../../trace/trace-file.ts';
import { wantedFiles } from '../../trace/files/wanted-files.ts';
import { CAUSE_PAGES } from '../causes/pages.ts';
import { useRecordings } from '../replay/use-recordings.ts';

const { replayPage } = useRecordings(import.meta.url);

/** Wrong for these pages, whatever their cause. */
const NEVER = /Correct that line|still reading/;

async function examineCause(name) {
  const { files, host } = CAUSE_PAGES[name];
  const replayed = await replayPage({ files, host, ends: true });
  return { ...replayed, ...(await examine(replayed.logs)) };
}

test.each(Object.keys(CAUSE_PAGES))('%s', async (name) => {
  const { is, says = [] } = CAUSE_PAGES[name];
  const { model, findings, logs } = await examineCause(name);
  const serious = findings.filter(({ severity }) => severity !== 'info');
  const words = serious.map(({ message, fix, snippet = '' }) => `${message} ${fix}\n${snippet}`).join('\n');
  expect(
    serious.map(({ severity, code }) => `${severity} ${code}`),
    words,
  ).toEqual(is ? [is] : []);
  for (const part of says) expect(words).toContain(part);
  expect(words).not.toMatch(NEVER);
  expect(model.faults).toEqual([]);

  const saved = readTrace(Buffer.from(writeTrace({ logs, console: [] }, 'test', { keepSecrets: true })));
  expect((await examine(saved.logs)).findings).toEqual(findings);
});

test('a healthy page needs neither the table of names nor the text of p5', async () => {
  const { model, asked } = await examineCause('global-kept-under-another-name');
  expect([model.names, asked.filter((file) => file.includes('/lib/p5.'))]).toEqual([undefined, []]);
});

test('a library that the table knows is not searched for a cause, even when it has thrown', async () => {
  const { model } = await examineCause('tone-beside-old-sound');
  expect(wantedFiles(model).map(({ url }) => url.split('/').at(-1))).toEqual(['', 'sketch.js']);
});
