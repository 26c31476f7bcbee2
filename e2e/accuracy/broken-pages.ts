// Breaks healthy pages, and compares what the built command says with what a plain browser does.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import fc from 'fast-check';
import { fromRoot } from '../../scripts/paths.mjs';
import { ADDON_SHAPES } from './addon-shapes.ts';
import { BREAKS } from './breaks.ts';
import { LIBRARY_SHAPES } from './library-shapes.ts';
import { filesOf } from './page.ts';
import { failureInPlainBrowser } from './plain-run.ts';
import { PLAIN_SHAPES } from './plain-shapes.ts';
import { servePage } from './serve-page.ts';

export const SHAPES = [...PLAIN_SHAPES, ...LIBRARY_SHAPES, ...ADDON_SHAPES];

/** Every broken page whose title has `match`: a list for each kind of break, in the seed's order. */
export function brokenPages(seed, match = '') {
  return Object.entries(BREAKS).map(([kind, breakPage], index) => {
    const all = SHAPES.flatMap((shape) =>
      breakPage(shape).map((broken) => ({
        ...broken,
        kind,
        shape,
        title: `${shape.name}: ${kind}: ${broken.what}`,
      })),
    ).filter(({ title }) => title.includes(match));
    const shuffled = fc.shuffledSubarray(all, { minLength: all.length });
    return fc.sample(fc.noBias(shuffled), { numRuns: 1, seed: seed * 10 + index })[0];
  });
}

export function judge({ must }, findings) {
  const first = findings.find(({ severity }) => severity !== 'info');
  const lacks = must.filter((pattern) => !pattern.test(`${first?.message} ${first?.fix}`));
  return { first, lacks, isNamed: Boolean(first) && lacks.length === 0 };
}

/** The reports by address. A page that could not be checked has none. */
async function check(urls, flags, onReport) {
  const reports = new Map();
  if (urls.length === 0) return reports;
  const command = spawn(process.execPath, [
    fromRoot('dist/cli/main.js'),
    'check',
    ...urls,
    '--json',
    ...flags,
  ]);
  const ended = Promise.all([text(command.stderr), once(command, 'close')]);
  for await (const line of createInterface({ input: command.stdout })) {
    const report = JSON.parse(line);
    reports.set(report.page, report);
    onReport();
  }
  const [complaint, [code]] = await ended;
  if (reports.size === 0) throw new Error(`check gave no report: ${complaint}`);
  if (code === 2) console.error(complaint.trim());
  return reports;
}

/** Takes broken pages until `pages` of them fail in a plain browser. `jobs` commands run side by side. */
export async function measureBrokenPages(
  browser,
  { pages, seed, match, repair, jobs = 1, onProgress = () => {} },
) {
  const sites = [];
  async function open(page) {
    const site = await servePage(filesOf(page));
    sites.push(site);
    return { site, failure: await failureInPlainBrowser(browser, site.url, page.prints) };
  }
  async function withReports(entries, flags, label) {
    let done = 0;
    const shareOf = (job) => entries.filter((_, index) => index % jobs === job).map(({ site }) => site.url);
    const tell = () => onProgress(`Checking ${label} pages: ${++done} of ${entries.length}`);
    const parts = await Promise.all(
      Array.from({ length: jobs }, (_, job) => check(shareOf(job), flags, tell)),
    );
    return entries.map((entry, index) => ({ ...entry, report: parts[index % jobs].get(entry.site.url) }));
  }

  try {
    const failing = [];
    let harmless = 0;
    // The kinds take turns at giving a page that fails, so that one with many variants does not crowd out the rest.
    const queues = brokenPages(seed, match).filter(({ length }) => length > 0);
    while (queues.length > 0 && failing.length < pages) {
      onProgress(`Breaking pages: ${failing.length} of ${pages}`);
      const queue = queues.shift();
      const broken = queue.shift();
      const run = await open(broken.page);
      if (run.failure) failing.push({ ...broken, ...run });
      else harmless++;
      if (queue.length > 0) queues[run.failure ? 'push' : 'unshift'](queue);
    }

    const isWholeRun = pages >= SHAPES.length && !match;
    const working = [];
    for (const shape of isWholeRun ? SHAPES : new Set(failing.map((broken) => broken.shape))) {
      onProgress(`Running a healthy page: ${shape.name}`);
      const { site, failure } = await open(shape);
      if (failure) throw new Error(`The healthy page "${shape.name}" ${failure}`);
      working.push({ title: shape.name, site });
    }
    const healthy = await withReports(working, [], 'healthy');

    const broken = await withReports(failing, repair ? ['--repair'] : [], 'broken');
    for (const entry of broken) {
      Object.assign(entry, judge(entry, entry.report?.findings ?? []));
      if (entry.report?.repair?.state !== 'verified') continue;
      onProgress(`Running a repaired page: ${entry.title}`);
      for (const { path, text: repaired } of entry.report.repair.files) entry.site.files[path] = repaired;
      entry.failureWhenRepaired = await failureInPlainBrowser(browser, entry.site.url, entry.page.prints);
    }
    return { healthy, broken, harmless };
  } finally {
    sites.forEach((site) => site.close());
  }
}
