// Rewrites one event into the user's files, lines and names.
import type { EventOf, Member, SourceLocation, TraceEvent } from '../../../trace/events.ts';
import { packageOf } from '../../../trace/files/bundle-names.ts';
import { withoutQuery } from '../../../trace/files/file-names.ts';
import { MAX_TEXT_LENGTH } from '../../../trace/protocol.ts';
import { withPlaces } from '../places.ts';
import type { MappedScript } from './mapped-script.ts';
import { DEV_CLIENT, type ScriptSurvey } from './script-survey.ts';
import { writtenReason } from './written-reason.ts';

// Above the ids of any recording.
const FIRST_ID = 1e9;
const LONGEST_MINIFIED_NAME = 3;

interface Failure {
  reason?: string;
  stack?: SourceLocation[];
}

export class WrittenEvents {
  /** The modules that the recording leads to. */
  readonly reached = new Set<string>();
  private readonly ids = new Map<string, number>();

  constructor(
    private readonly scripts: ReadonlyMap<string, MappedScript>,
    private readonly survey: Pick<ScriptSurvey, 'addons' | 'addonSources'>,
  ) {}

  events(event: TraceEvent): TraceEvent[] {
    return event.type === 'members' ? this.members(event) : [this.event(event) ?? []].flat();
  }

  private event(event: TraceEvent): TraceEvent | undefined {
    switch (event.type) {
      case 'thrown':
      case 'span-end':
      case 'span-reason':
      case 'stage-called':
        return this.failure(event);
      case 'addon-source':
        return this.addonSource(event);
      case 'addon':
        return this.named(event, this.survey.addonSources.get(event.id)?.stack?.toReversed() ?? []);
      case 'hook':
        return this.placed(this.named(event, event.source ? [event.source] : []));
      case 'globals':
      case 'sketch-file':
        return DEV_CLIENT.test(event.url) ? undefined : { ...event, url: this.ownUrl(event.url) };
      case 'span':
        return event.kind === 'script' ? this.script(event) : this.placed(event);
      default:
        return this.placed(event);
    }
  }

  failure<Value extends Failure>(value: Value): Value {
    const { reason, stack } = value;
    if (!stack?.some(({ url }) => this.scripts.has(url))) return value;
    const [site] = stack;
    const script = this.scripts.get(site?.url ?? '');
    const rename = (built: string): string | undefined => site && script?.writtenName(built, site);
    return {
      ...value,
      ...(reason && { reason: writtenReason(reason, rename).slice(0, MAX_TEXT_LENGTH) }),
      stack: this.stack(stack),
    };
  }

  private place(ran: SourceLocation): SourceLocation | undefined {
    const script = this.scripts.get(ran.url);
    if (!script) return ran;
    if (!ran.line) return { url: this.ownUrl(ran.url) };
    const written = script.written(ran);
    if (written) this.reached.add(written.url);
    return written;
  }

  private placed<Event extends TraceEvent>(event: Event): Event {
    return withPlaces(event, (ran) => this.place(ran));
  }

  private stack(frames: SourceLocation[]): SourceLocation[] {
    return frames.flatMap((frame) => (DEV_CLIENT.test(frame.url) ? [] : (this.place(frame) ?? [])));
  }

  /** A development server sends each module under its own name, with a query that says when it last changed. */
  ownUrl(url: string): string {
    const plain = withoutQuery(url);
    return this.scripts.get(url)?.modules.some((module) => module.url === plain) ? plain : url;
  }

  private script(event: EventOf<'span'>): TraceEvent | undefined {
    if (!event.detail) return event;
    if (DEV_CLIENT.test(event.detail)) return undefined;
    const url = this.ownUrl(event.detail);
    return url === event.detail ? event : { ...event, detail: url, source: { url } };
  }

  /** The recorder has made an addon of each statement in a bundle. Those of one module or package belong together. */
  private addonSource(event: EventOf<'addon-source'>): TraceEvent {
    const script = this.scripts.get(event.source.url);
    const source = this.place(event.source);
    const stack = event.stack && this.stack(event.stack);
    if (!script || !source?.ran) return stack ? { ...event, stack } : event;
    const isOneOfMany = script.modules.filter(({ url }) => url).length > 1;
    const evaluation =
      event.bundled || isOneOfMany ? this.evaluationOf(event.source, source) : event.evaluation;
    return { ...event, source, stack, evaluation };
  }

  /** The name of a function, as the first of the places that mentions it has it. */
  private named<Event extends EventOf<'addon' | 'hook'>>(event: Event, near: SourceLocation[]): Event {
    const built = event.functionName;
    const written = near.flatMap(
      (place) => (built && this.scripts.get(place.url)?.writtenName(built, place)) ?? [],
    )[0];
    const isJunk =
      (built?.length ?? 0) <= LONGEST_MINIFIED_NAME && near.some(({ url }) => this.scripts.has(url));
    const functionName = written ?? (isJunk ? undefined : built);
    return functionName === built ? event : { ...event, functionName };
  }

  /** The recorder does not see who replaces one of p5's own functions, but the text of one module may say. */
  private members(event: EventOf<'members'>): TraceEvent[] {
    const [addon, place] = [this.survey.addons.get(event.addon), this.survey.addonSources.get(event.addon)];
    const script = this.scripts.get(place?.source.url ?? '');
    const placed = this.placed(event);
    if (!script || !place?.bundled || addon?.via !== 'script') return [placed];

    const { seq, t } = event;
    const moved = new Set<Member>();
    const more = placed.overrides.flatMap((member): TraceEvent[] => {
      const site = member.source ? undefined : script.onlyAssignment(member.path.split('.').at(-1) ?? '');
      if (!site) return [];
      moved.add(member);
      this.reached.add(site.url);
      const source = { ...site, ran: { url: place.source.url } };
      const id = this.idOf(`${seq} ${member.path}`);
      const evaluation = this.evaluationOf(place.source, site);
      return [
        { seq, t, type: 'addon', id, runtime: addon.runtime, via: 'script', core: false },
        { seq, t, type: 'addon-source', addon: id, source, evaluation, inline: false, bundled: true },
        { seq, t, type: 'members', addon: id, adds: [], overrides: [{ ...member, source }] },
      ];
    });
    return [...more, { ...placed, overrides: placed.overrides.filter((member) => !moved.has(member)) }];
  }

  private evaluationOf(ran: SourceLocation, { url }: SourceLocation): number {
    return this.idOf(`${ran.url} ${packageOf(url) ?? url}`);
  }

  private idOf(key: string): number {
    const id = this.ids.get(key) ?? FIRST_ID + this.ids.size;
    this.ids.set(key, id);
    return id;
  }
}
