// On 1.x nothing says who registered a hook, and its function's name is the only clue.

const STAGE =
  '(?:on|before|after|pre|post)?_?(?:init(?:iali[sz]e)?|preload|setup|draw|remove|dispose|cleanup)|pre|post';
const ONLY_A_STAGE = new RegExp(`^_*(?:${STAGE})(?:hook)?$`, 'i');

/** `p5play` for `p5playPostDraw`. Nothing for a name that could be anyone's: `bound postDraw`, `init`, `t`. */
export function ownerInName(name: string | undefined): string | undefined {
  if (!name || name.length < 3 || name.includes(' ') || ONLY_A_STAGE.test(name)) return undefined;
  const words = [...name.matchAll(/[A-Z_]/g)].map(({ index }) => index).filter((index) => index > 1);
  const cut = words.find((index) => ONLY_A_STAGE.test(name.slice(index)));
  // `disposeSound` says what it does, and not whose it is.
  if (cut === undefined && words.some((index) => ONLY_A_STAGE.test(name.slice(0, index)))) return undefined;
  return name.slice(0, cut);
}
