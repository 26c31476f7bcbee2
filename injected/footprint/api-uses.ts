// Notes an addon's use of the parts of p5 that only some releases have.
import { P5_ADDRESS, VERSIONED_API } from '../../trace/protocol.ts';
import type { Actor } from '../dependencies/actors.ts';
import type { ObservingKit } from '../dependencies/kit.ts';
import { addNew } from '../page/add-new.ts';
import { callers } from '../page/call-site.ts';
import { undoAll } from '../page/moment.ts';
import { later, sourceText } from '../page/natives.ts';
import type { Undo } from '../page/patcher.ts';
import type { Addon } from '../registry/addon-ledger.ts';

const IS_VERSIONED = new RegExp(`^(?:${VERSIONED_API})$`);
const MENTION = new RegExp(
  `(typeof [\\w$.]{1,40})?\\.(${VERSIONED_API})\\b(\\s*(?:&&|\\?|\\)\\s*[{\\w]))?`,
  'g',
);

type Needs = Pick<
  ObservingKit,
  'actors' | 'closeWatch' | 'core' | 'files' | 'ledger' | 'log' | 'moments' | 'patcher'
>;

export function watchApiUses(kit: Needs): Undo {
  const { actors, closeWatch, moments } = kit;
  const uses = new ApiUses(kit);
  return undoAll(
    actors.missed.on((actor, key) => uses.onMiss(actor, key)),
    actors.acts.on(({ addon, code, sketch }) => {
      if (addon && (!sketch || sketch.startingUp)) uses.noteCode(addon, code);
      return undefined;
    }),
    moments.memberChanged.on((addon, { value }) => uses.noteCode(addon, value)),
    moments.scriptSwept.on(
      (place, error) => closeWatch.isOn && place && uses.report(error && place.source.url),
    ),
  );
}

class ApiUses {
  /** A script becomes an addon only when its changes are swept up, so its misses wait for that. */
  private readonly waiting: ((failedUrl?: string) => void)[] = [];
  private readonly reported = new Set<string>();

  constructor(private readonly kit: Needs) {}

  /** Call while a lookup that found nothing is on the stack. */
  onMiss(actor: Actor, api: string): void {
    if (!IS_VERSIONED.test(api)) return;
    const { actors, core, files, ledger, log, patcher } = this.kit;
    const [source] = callers();
    if (!source || (core.has(source) && !actors.couldBeBundled(actor, api))) return;
    const report = patcher.guarded((failedUrl?: string) => {
      // A library that finds no way to register gives up before it has become an addon.
      const isEntryPoint = /^register(Addon|Method)$/.test(api) && P5_ADDRESS.test(files.pathOf(source.url));
      const gaveUp = isEntryPoint || source.url === failedUrl;
      const addon = actor.addon ?? ledger.inFile(source.url) ?? (gaveUp && ledger.forScript(actor.place));
      if (addon && this.isNew(addon, `${api} missing`)) {
        log.emit({ type: 'api-use', addon: addon.id, api, missing: true, source });
      }
    });
    this.waiting.push(report);
    later(() => this.report());
  }

  /** Call when a script has ended, with its address if it threw. */
  report(failedUrl?: string): void {
    for (const report of this.waiting.splice(0)) report(failedUrl);
  }

  /** What is there can be used without a trace, so it is read from the function's text. */
  noteCode(addon: Addon, code: unknown): void {
    for (const [, typeOf, api = '', test] of sourceText(code).matchAll(MENTION)) {
      const tested = Boolean(typeOf ?? test) || undefined;
      if (this.isNew(addon, api + tested)) {
        this.kit.log.emit({ type: 'api-use', addon: addon.id, api, tested });
      }
    }
  }

  private isNew({ id }: Addon, use: string): boolean {
    return addNew(this.reported, `${id} ${use}`);
  }
}
