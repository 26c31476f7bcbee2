// On real recordings, which `npm run record` makes again.
import { expect, test } from 'vitest';
import { expectItsCause } from '../../e2e/causes/expect-cause.ts';
import { CAUSE_PAGES } from '../../e2e/causes/pages.ts';
import { examineRecording } from '../../e2e/causes/recordings.ts';
import { examine } from '../examine.ts';
import { wantedFiles } from '../files/wanted-files.ts';
import { readTrace, writeTrace } from '../trace-file.ts';

test.each(Object.keys(CAUSE_PAGES))(
  '%s',
  async (name) => {
    const { model, findings, logs } = await examineRecording(name);
    expectItsCause(name, findings);
    expect(model.faults).toEqual([]);

    const saved = readTrace(Buffer.from(writeTrace({ logs, console: [] }, 'test', { keepSecrets: true })));
    expect((await examine(saved.logs)).findings).toEqual(findings);
  },
  30_000,
);

test('a healthy page needs neither the table of names nor the text of p5', async () => {
  const { model, asked } = await examineRecording('global-kept-under-another-name');
  expect([model.names, asked.filter((file) => file.includes('/lib/p5.'))]).toEqual([undefined, []]);
});

test('a library that the table knows is not searched for a cause, even when it has thrown', async () => {
  const { model } = await examineRecording('tone-beside-old-sound');
  expect(wantedFiles(model).map(({ url }) => url.split('/').at(-1))).toEqual(['', 'sketch.js']);
});
