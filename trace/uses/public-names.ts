import type { AddonMember } from '../model.ts';

/** Not what minifiers, bundlers and polyfills leave on the window. */
export function isPublic(name: string): boolean {
  return !/^(_.|[a-z]$|webpack|parcelRequire|regeneratorRuntime$|(global|process|module|exports|require|define)$)/.test(
    name,
  );
}

/** `Oscillator` for `p5.Oscillator`. */
export const lastPart = (path: string): string => path.slice(path.lastIndexOf('.') + 1);

/** On 1.x an addon that has to delay setup gives an empty `preload` to a sketch that has none. */
export const isStopgap = ({ path, on }: AddonMember): boolean => path === 'preload' && on !== undefined;

/** As code would spell them: `loadSound`, `p5.Oscillator`, and `grain` for `p5.Image.prototype.grain`. */
export function publicMembers(members: AddonMember[]): string[] {
  return members
    .filter((member) => isPublic(lastPart(member.path)) && !isStopgap(member))
    .map(({ path }) => (/^p5\.[A-Z]\w*$/.test(path) ? path : lastPart(path)));
}
