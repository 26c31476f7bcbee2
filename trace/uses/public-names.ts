/** Not what minifiers, bundlers and polyfills leave on the window. */
export function isPublic(name: string): boolean {
  return !/^(_.|[a-z]$|webpack|parcelRequire|regeneratorRuntime$|(global|process|module|exports|require|define)$)/.test(
    name,
  );
}

/** `Oscillator` for `p5.Oscillator`. */
export const lastPart = (path: string): string => path.slice(path.lastIndexOf('.') + 1);

/** As code would spell them: `loadSound`, `p5.Oscillator`, and `grain` for `p5.Image.prototype.grain`. */
export function publicMembers(members: { path: string }[]): string[] {
  return members
    .filter(({ path }) => isPublic(lastPart(path)))
    .map(({ path }) => (/^p5\.[A-Z]\w*$/.test(path) ? path : lastPart(path)));
}
