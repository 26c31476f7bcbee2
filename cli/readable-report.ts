import { distinct, indexById } from '../trace/collections.ts';
import { describeSource } from '../trace/files/file-names.ts';
import { isAuthorNote } from '../trace/findings/author-notes.ts';
import type { Finding } from '../trace/findings/finding.ts';
import { needsIn } from '../trace/footprint/needs.ts';
import { describeReleases } from '../trace/footprint/p5-versions.ts';
import type { Addon, Model, Sketch } from '../trace/model.ts';
import { stagesOf } from '../trace/order/run-order.ts';
import type { ConsoleLine } from '../trace/trace-file.ts';
import type { Party } from '../trace/uses/parties.ts';
import { unusedLibraries } from '../trace/uses/unused.ts';
import { describeCost } from '../trace/uses/use-words.ts';
import { usesOf } from '../trace/uses/uses.ts';
import { formatDuration } from '../trace/words/durations.ts';
import { firstFew, plural, sketchLabel } from '../trace/words/wording.ts';
import { spanLines, startUpLines } from './start-up-lines.ts';
import { colours, printable, table } from './terminal-text.ts';

const MAX_CONSOLE_ERRORS = 5;
const MAX_DETAIL = 70;

const SEVERITY_COLOURS = { error: colours.red, warning: colours.yellow, info: colours.cyan };

const shorten = (text: string, length: number): string =>
  text.length > length ? `${text.slice(0, length - 1)}…` : text;

export function readableReport(
  model: Model,
  findings: Finding[],
  console: ConsoleLine[],
  notes: string[],
  ignored: Finding[] = [],
  options: { notes?: boolean } = {},
): string {
  const addons = indexById(model.addons);
  const sections: [string, string[]][] = [
    ['p5', runtimeLines(model)],
    ['Addons', model.runtimes.length ? addonLines(model) : []],
    ['Uses', useLines(model)],
    [
      'Order',
      table(
        model.edges.map((edge) => [
          `${addons.get(edge.from)?.name} → ${addons.get(edge.to)?.name}`,
          edge.kind,
          edge.state,
        ]),
      ),
    ],
    ['Loading', spanLines(model)],
    ['Start-up', startUpLines(model)],
    ...model.sketches.map((sketch): [string, string[]] => [
      `Frames of ${sketchLabel(model, sketch)}`,
      costLines(sketch, addons),
    ]),
    ['Errors in the console', consoleLines(console)],
    ['Notes', table([...notes, ...model.faults.map(({ message }) => message)].map((note) => [note]))],
    ['Findings', options.notes ? findings.flatMap(findingLines) : withNotesFolded(findings, addons)],
  ];
  const blocks = sections
    .filter(([, lines]) => lines.length)
    .map(([title, lines]) => [colours.bold(title), ...lines].join('\n'));
  return `${[...blocks, summary(model, findings, ignored)].join('\n\n')}\n`;
}

function runtimeLines({ runtimes, sketches }: Model): string[] {
  return table(
    runtimes.map(({ id, version }) => {
      const own = sketches.filter(({ runtime }) => runtime === id);
      const firstFrames = own.flatMap(({ firstFrameAt }) => firstFrameAt ?? []);
      const drawn = firstFrames.length
        ? `first frame at ${formatDuration(Math.min(...firstFrames))}`
        : 'no frame drawn';
      return [version, plural(own.length, 'sketch', 'sketches'), drawn];
    }),
  );
}

function addonLines(model: Model): string[] {
  const rows = model.addons
    .filter(({ core }) => !core)
    .map((addon) => {
      const { decorators, listeners, actions } = addon.footprint;
      const needs = needsIn(model, addon);
      const changed = (wraps: boolean | undefined): string[] =>
        addon.overrides.filter(({ callsThrough }) => callsThrough === wraps).map(({ path }) => path);
      const parts: [string, string[]][] = [
        ['hooks', stagesOf(addon)],
        ['adds', addon.adds.map(({ path }) => path)],
        ['replaces', changed(false)],
        ['wraps', changed(true)],
        ['replaces or wraps', changed(undefined)],
        ['has decorators for', decorators.map(({ pattern }) => shorten(pattern, MAX_DETAIL))],
        ['listens for', distinct(listeners.map(({ event }) => event))],
        ['calls', distinct(actions.map(({ name }) => name))],
        ['needs', needs?.apis.length ? [describeReleases(needs.releases)] : []],
        ['threw', addon.error ? [addon.error] : []],
      ];
      const facts = parts
        .filter(([, names]) => names.length)
        .map(([verb, names]) => `${verb} ${firstFew(names, 4)}`);
      return [
        shorten(addon.name, MAX_DETAIL),
        addon.source ? describeSource(addon.source) : '',
        facts.join('; '),
      ];
    });
  return table(rows.length ? rows : [["None besides p5's own modules."]]);
}

function costLines({ costs }: Sketch, addons: Map<string, Addon>): string[] {
  const rows = costs
    .filter(({ addon }) => !addons.get(addon ?? '')?.core)
    .map(({ stage, addon, mean, p95, max }) => [
      formatDuration(mean, 2),
      formatDuration(p95),
      formatDuration(max),
      addon ? `${stage}: ${addons.get(addon)?.name}` : stage,
    ]);
  return rows.length ? table([['mean', 'p95', 'max', 'what'], ...rows], [0, 1, 2]) : [];
}

function consoleLines(console: ConsoleLine[]): string[] {
  const errors = [
    ...new Set(
      console.filter(({ level }) => level === 'error').map(({ text }) => text.split('\n', 1)[0] ?? ''),
    ),
  ];
  const cut = errors.length > MAX_CONSOLE_ERRORS ? [`and ${errors.length - MAX_CONSOLE_ERRORS} more`] : [];
  return table([...errors.slice(0, MAX_CONSOLE_ERRORS), ...cut].map((text) => [shorten(text, 200)]));
}

function useLines(model: Model): string[] {
  const named = ({ name, kind }: Party): string =>
    shorten(name, MAX_DETAIL) + (kind === 'library' ? ' (library)' : '');
  return table([
    ...usesOf(model).map(({ user, provider, names }) => [
      `${named(user)} uses ${named(provider)}`,
      firstFew(
        names.map(({ name, source }) => (source ? `${name} (${describeSource(source)})` : name)),
        3,
      ),
    ]),
    ...unusedLibraries(model).map((unused) => [
      `nothing uses ${named(unused.party)}`,
      `it costs ${describeCost(unused)}`,
    ]),
  ]);
}

function withNotesFolded(findings: Finding[], addons: Map<string, Addon>): string[] {
  const lines = findings.filter((finding) => !isAuthorNote(finding)).flatMap(findingLines);
  const folded = findings.filter(isAuthorNote);
  if (!folded.length) return lines;
  const names = distinct(folded.flatMap(({ addons: [culprit = ''] }) => addons.get(culprit)?.name ?? []));
  const words = `${plural(folded.length, 'note')} on naming and wrapping, for the authors of ${firstFew(names, 3)}. Add --notes to read ${folded.length > 1 ? 'them' : 'it'}.`;
  return [...lines, `  ${printable(words)}`];
}

function findingLines({ severity, code, message, fix, snippet }: Finding): string[] {
  return [
    `  ${SEVERITY_COLOURS[severity](`${severity} ${code}`)}: ${printable(message)}`,
    `    Fix: ${printable(fix)}`,
    ...(snippet?.split('\n') ?? []).map((line) => `      ${printable(line)}`),
  ];
}

function summary({ spans }: Model, findings: Finding[], ignored: Finding[]): string {
  const count = (severity: Finding['severity']): number =>
    findings.filter((finding) => finding.severity === severity).length;
  const unfinished = spans.filter(({ kind, state }) => kind !== 'request' && state !== 'fulfilled').length;
  const counts = `${plural(count('error'), 'error')}, ${plural(count('warning'), 'warning')}${ignored.length ? `, ${ignored.length} ignored` : ''}.`;
  return unfinished
    ? `${counts} Under Loading, ${plural(unfinished, 'step')} failed or never finished.`
    : counts;
}
