// From a proposal to the edits that carry it out.
import type { Proposal } from '../trace/findings/proposal.ts';
import { codeChange, isCodeProposal } from './code/code-change.ts';
import { correctPath } from './correct-path.ts';
import type { Change, Declined, SketchFiles } from './edit.ts';
import { addLibrary } from './page/add-library.ts';
import { addTag } from './page/add-tag.ts';
import { changeP5 } from './page/change-p5.ts';
import { SketchPage, type ChangeContext } from './page/context.ts';
import { moveTag } from './page/move-tag.ts';
import { nameEncoding } from './page/name-encoding.ts';
import { removeTag } from './page/remove-tag.ts';

export type { ChangeContext };

export function changeFor(proposal: Proposal, files: SketchFiles, context: ChangeContext): Change | Declined {
  const change = plainChange(proposal, new SketchPage(files, context), context);
  if ('declined' in change) return change;
  const usesCrLf = (url: string): boolean =>
    /^[^\n]*\r\n/.test(files.find((file) => file.url === url)?.text ?? '');
  return {
    ...change,
    edits: change.edits.map((edit) =>
      usesCrLf(edit.url) ? { ...edit, text: edit.text.replace(/(?<!\r)\n/g, '\r\n') } : edit,
    ),
  };
}

function plainChange(proposal: Proposal, sketch: SketchPage, { model }: ChangeContext): Change | Declined {
  if (isCodeProposal(proposal)) {
    return codeChange(proposal, sketch.files, { api: sketch.api, p5Names: membersOfP5(sketch) });
  }
  switch (proposal.kind) {
    case 'move-tag':
      return moveTag(sketch, proposal.url, proposal.below);
    case 'add-tag':
      return addTag(sketch, proposal.url, proposal.above);
    case 'correct-path':
      return correctPath(sketch.files, proposal.from, proposal.to, model.spans);
    case 'remove-tag':
      return removeTag(sketch, proposal.url);
    case 'add-library':
      return addLibrary(sketch, proposal.name, proposal.version, proposal.replaces);
    case 'name-encoding':
      return nameEncoding(sketch);
    case 'change-p5':
      return changeP5(sketch, proposal.version);
  }
}

/** With those of its addons, also of one that has failed before it could add them. */
function membersOfP5(sketch: SketchPage): Set<string> {
  const known = sketch.libraries.flatMap(({ known }) =>
    known?.extendsP5 ? [...known.functions, ...known.values] : [],
  );
  return new Set(
    [...sketch.p5Names(), ...known, ...sketch.addedMembers].filter((name) => !name.includes('.')),
  );
}
