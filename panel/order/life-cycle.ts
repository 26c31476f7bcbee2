// The stages that have hooks, with the sketch's own functions in their places among them.
import { distinct, groupBy } from '../../trace/collections.ts';
import type { Model, Sketch, StageOrder } from '../../trace/model.ts';
import { hookOverlaps, overlapKey } from '../../trace/order/hook-overlaps.ts';
import { compareStages, isDrawStage } from '../../trace/order/run-order.ts';
import { isStopgap } from '../../trace/uses/public-names.ts';
import type { Scope } from '../state/scope.ts';
import { REGISTRATION } from './stage-orders.ts';

export interface Step {
  name: string;
  /** One of the sketch's functions, and no stage of hooks. */
  own: boolean;
  /** Stands for the stage where a box has no room for its name. */
  letter: string;
  /** The addons, in turn. Two copies of p5 have a list each. */
  turns: string[][];
  eachFrame: boolean;
  overlapping: boolean;
}

/** The last stage of hooks before each function. On 2.x, only an addon's presetup hook can call `preload`. */
const COMES_AFTER: Record<1 | 2, Partial<Record<string, string>>> = {
  1: { preload: 'beforePreload', setup: 'presetup', draw: 'predraw' },
  2: { preload: 'presetup', setup: 'presetup', draw: 'predraw' },
};

export function functionsOf(model: Model, sketches: Sketch[]): string[] {
  // Of several sketches, it is not known which was given one.
  const hasStopgap = ({ document }: Sketch): boolean =>
    model.sketches.filter((sketch) => sketch.document === document).length === 1 &&
    model.addons.some((addon) => addon.document === document && addon.adds.some(isStopgap));
  const isRun = (name: string, sketch: Sketch): boolean => {
    if (name === 'preload' && hasStopgap(sketch)) return false;
    return (
      (sketch.functions.includes(name) && (name !== 'preload' || apiOf(model, sketch) === 1)) ||
      model.documents.some(
        ({ id, stageCalls }) => id === sketch.document && stageCalls.some((call) => call.name === name),
      )
    );
  };
  return ['preload', 'setup', 'draw'].filter((name) => sketches.some((sketch) => isRun(name, sketch)));
}

const apiOf = ({ runtimes }: Model, sketch: Sketch | undefined): 1 | 2 =>
  runtimes.find(({ id }) => id === sketch?.runtime)?.api ?? 2;

export function lifeCycleOf(model: Model, scope: Scope, orders: StageOrder[]): Step[] {
  const overlaps = hookOverlaps(model);
  const isShown = ({ stage, addons }: StageOrder): boolean =>
    stage !== REGISTRATION && (scope.showCore || addons.some((id) => !scope.shown(id)?.core));
  const stages = [...groupBy(orders.filter(isShown), ({ stage }) => stage)].map(([name, same], index) => ({
    place: name,
    step: {
      name,
      own: false,
      letter: String.fromCharCode(65 + (index % 26)),
      turns: same.map(({ addons }) => addons),
      eachFrame: isDrawStage(name),
      overlapping: distinct(same.flatMap(({ addons }) => addons)).some((id) =>
        overlaps.has(overlapKey(id, name)),
      ),
    },
  }));
  const functions = functionsOf(model, scope.sketches).map((name) => ({
    place: COMES_AFTER[apiOf(model, scope.sketches[0])][name] ?? name,
    step: {
      name,
      own: true,
      letter: '',
      turns: [],
      eachFrame: name === 'draw',
      overlapping: overlaps.has(overlapKey(undefined, name)),
    },
  }));
  return [...stages, ...functions].sort((a, b) => compareStages(a.place, b.place)).map(({ step }) => step);
}
