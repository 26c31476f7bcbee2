// Which p5 release and which library has which name. `npm run names` writes table.json from the npm builds.

/**
 * A bare name is one that a global sketch can use as it stands: `loadSound`, `Sprite`, `Tone`. A dotted one is a
 * member: `ml5.poseNet`, `p5.Oscillator`, `p5.Font.prototype.textBounds`.
 */
export interface Names {
  /** Classes too. */
  functions: string[];
  values: string[];
}

/** The names that exactly these p5 releases have. */
interface P5Names extends Names {
  releases: string[];
}

/** One published build of a library. */
export interface KnownLibrary extends Names {
  /** As people call it. Its releases share it, as ml5 0.12 and 1.x do. */
  name: string;
  package: string;
  version: string;
  /** The script for a tag, inside the package. */
  file: string;
  /** What its file is usually called, in lower case and without `.min` or `.js`. */
  fileNames: string[];
  /** Of the table's p5 releases, those on which it was seen to work. */
  runsOn: string[];
  /** The names of the libraries that have to be above it, besides p5. */
  needs: string[];
  /** It extends p5, so its tag has to be below p5's. */
  extendsP5: boolean;
}

export interface NameTable {
  /** Exact versions, oldest first: the last of each minor line, and the last before a change that broke a library. */
  releases: string[];
  p5: P5Names[];
  /** Of one library's releases, the newest comes first. */
  libraries: KnownLibrary[];
}
