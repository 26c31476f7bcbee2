import type { ReactNode } from 'react';
import type { FrameCost, Sketch } from '../../trace/model.ts';
import { formatDuration } from '../../trace/words/durations.ts';
import { plural, sketchLabel } from '../../trace/words/wording.ts';
import { SelectableRow } from '../parts/selectable-row.tsx';
import { EmptyState, NothingMatches } from '../shell/empty-state.tsx';
import { usePanel } from '../state/panel-context.ts';
import { Sparkline } from './sparkline.tsx';

// So that the noise of a hook that costs nothing does not look like a mountain range.
const LOWEST_TOP = 1;
const OWN_DRAW = 'Your draw()';

export function FramesView(): ReactNode {
  const { scope } = usePanel();
  const drawing = scope.sketches.filter(({ costs }) => costs.length);
  if (!drawing.length) {
    return (
      <EmptyState title="No frames were recorded">
        <p>
          Frames show here once the sketch's draw() runs. If it should be drawing, the Loading view shows what
          it waits for.
        </p>
      </EmptyState>
    );
  }

  const isShown = ({ addon, stage }: FrameCost): boolean => {
    const owner = scope.shown(addon);
    return (scope.showCore || !owner?.core) && scope.matches(owner?.name ?? OWN_DRAW, stage);
  };
  const tables = drawing
    .map((sketch) => ({ sketch, costs: sketch.costs.filter(isShown) }))
    .filter(({ costs }) => costs.length);
  if (!tables.length) return <NothingMatches />;
  return (
    <div className="table-view">
      {tables.map(({ sketch, costs }) => (
        <CostTable key={sketch.id} sketch={sketch} costs={costs} />
      ))}
    </div>
  );
}

function CostTable({ sketch, costs }: { sketch: Sketch; costs: FrameCost[] }): ReactNode {
  const { model, scope } = usePanel();
  const top = Math.max(LOWEST_TOP, ...costs.map(({ recent }) => Math.max(...recent)));
  return (
    <table className="frames-table">
      <caption>
        {sketchLabel(model, sketch)}: {plural(sketch.frames, 'frame')}.{' '}
        <span className="hint">At 60 frames a second, a frame has 16.7 ms in all.</span>
      </caption>
      <thead>
        <tr>
          <th>What runs</th>
          <th className="stage">Stage</th>
          <th className="number">Mean</th>
          <th className="number" title="95 in 100 calls took no longer than this">
            95th %
          </th>
          <th className="number">Max</th>
          <th
            className="trend"
            title={`The mean of each half second. The top edge is ${formatDuration(top)}.`}
          >
            Trend
          </th>
        </tr>
      </thead>
      <tbody>
        {costs.map(({ hook, addon, stage, mean, p95, max, recent }) => (
          <SelectableRow
            key={hook ?? stage}
            addon={scope.shown(addon)}
            fallback={<strong>{OWN_DRAW}</strong>}
          >
            <td className="stage">
              <span className="chip">{stage}</span>
            </td>
            <td className="number">{formatDuration(mean, 2)}</td>
            <td className="number">{formatDuration(p95)}</td>
            <td className="number">{formatDuration(max)}</td>
            <td className="trend">
              <Sparkline
                values={recent}
                top={top}
                label={`Lately ${formatDuration(recent.at(-1) ?? 0, 2)} a frame`}
              />
            </td>
          </SelectableRow>
        ))}
      </tbody>
    </table>
  );
}
