// The edits of the user's code that a finding can propose.
import type { Proposal } from '../../trace/findings/proposal.ts';
import type { Change, Declined, SketchFiles } from '../edit.ts';
import { addAwait } from './add-await.ts';
import { Refusal } from './decline.ts';
import { exposeStages } from './expose-stages.ts';
import { loadIntoPreload } from './load-into-preload/load-into-preload.ts';
import { loadTogether } from './load-together.ts';
import { preloadToSetup } from './preload-to-setup/preload-to-setup.ts';
import { Sketch, type CodeContext } from './reading/sketch.ts';
import { renameStage } from './rename-stage.ts';
import type { Rewrite } from './rewrite.ts';
import { topLevelIntoSetup } from './top-level-into-setup.ts';
import { smallestEdits } from './writing/smallest-edits.ts';

export type { CodeContext };

const KINDS = [
  'preload-to-setup',
  'add-await',
  'top-level-into-setup',
  'rename-stage',
  'expose-stages',
  'load-into-preload',
  'load-together',
] as const;

export type CodeProposal = Extract<Proposal, { kind: (typeof KINDS)[number] }>;

export function isCodeProposal(proposal: Proposal): proposal is CodeProposal {
  return KINDS.some((kind) => kind === proposal.kind);
}

function rewrite(proposal: CodeProposal, sketch: Sketch): Rewrite {
  switch (proposal.kind) {
    case 'preload-to-setup':
      return preloadToSetup(sketch);
    case 'add-await':
      return addAwait(sketch, proposal.url, proposal.line);
    case 'top-level-into-setup':
      return topLevelIntoSetup(sketch, proposal.url, proposal.line);
    case 'rename-stage':
      return renameStage(sketch, proposal.url, proposal.line, proposal.from, proposal.to);
    case 'expose-stages':
      return exposeStages(sketch, proposal.url, proposal.line);
    case 'load-into-preload':
      return loadIntoPreload(sketch, proposal.url, proposal.line);
    case 'load-together':
      return loadTogether(sketch, proposal.url, proposal.lines);
  }
}

/** `files` holds the page and the user's own scripts. A script with no tag is taken for a module. */
export function codeChange(
  proposal: CodeProposal,
  files: SketchFiles,
  context: CodeContext,
): Change | Declined {
  try {
    const { sketch, step } = rewrite(proposal, new Sketch(files, context));
    const edits = files.flatMap((file, index) => smallestEdits(file, sketch.files[index]?.text ?? file.text));
    return edits.length ? { step, edits } : { declined: 'There is nothing to change there.' };
  } catch (error) {
    if (error instanceof Refusal) return { declined: error.message };
    // Edits that overlap, or code that is nested too deeply for the stack.
    if (error instanceof RangeError) return { declined: 'The code is too tangled to be rewritten safely.' };
    throw error;
  }
}
