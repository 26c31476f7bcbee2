// Turns runs of smoke sketches into the entries of the table, whose shape is in trace/names/name-table.ts.
import path from 'node:path';
import { LIBRARIES, RELEASES } from './builds.mjs';
import { p5Build, runSmokeSketch, sourceOf } from './smoke.mjs';

/** The sketch's own stages, and what bundlers and polyfills leave behind, one-letter variables included. */
const NOT_OF_THE_BUILD =
  /^(preload|setup|draw|regeneratorRuntime|core|setImmediate|clearImmediate|webpack\w*|iife|[a-z])(\.|$)/;

const majorOf = (release) => release.split('.')[0];
const lastOfMajor = (release) => RELEASES.findLast((other) => majorOf(other) === majorOf(release));

/** From pairs of a name and whether it is a function. */
function byKind(pairs) {
  const kept = pairs.filter(([name]) => !NOT_OF_THE_BUILD.test(name));
  const namesOf = (wanted) => kept.flatMap(([name, isFunction]) => (isFunction === wanted ? [name] : []));
  return { functions: namesOf(true).sort(), values: namesOf(false).sort() };
}

async function runWithout(browser, builds) {
  const result = await runSmokeSketch(browser, builds);
  if (result.failure) throw new Error(`An empty sketch fails with ${builds.join(', ')}: ${result.failure}`);
  return result;
}

export async function describeP5(browser) {
  const releasesOf = new Map();
  for (const release of RELEASES) {
    const { names, ofSketch } = await runWithout(browser, [p5Build(release)]);
    for (const pair of Object.entries(names)) {
      if (!pair[0].startsWith('p5.') && !ofSketch.includes(pair[0])) continue;
      const key = JSON.stringify(pair);
      releasesOf.set(key, [...(releasesOf.get(key) ?? []), release]);
    }
  }
  const groups = new Map();
  for (const [pair, releases] of releasesOf) {
    const key = releases.join(' ');
    groups.set(key, [...(groups.get(key) ?? []), JSON.parse(pair)]);
  }
  return [...groups.keys()]
    .sort()
    .map((key) => ({ releases: key.split(' '), ...byKind(groups.get(key)) }))
    .filter(({ functions, values }) => functions.length + values.length > 0);
}

export async function describeLibrary(browser, library, onFailure) {
  const { name, build, needs = [], otherFileNames = [] } = library;
  const [, packageName, version, file] = /^([^@]+)@([^/]+)\/(.*)/.exec(build);
  const needed = needs.map((need) => LIBRARIES.find((other) => other.name === need).build);
  const runOn = (release) => runSmokeSketch(browser, [p5Build(release), ...needed, build], library);

  // A library that never mentions p5 is tried on one release of each major version.
  const mentionsP5 = /\bp5\b/.test(await sourceOf(build));
  const runsOn = [];
  for (const release of RELEASES) {
    const { failure } = await runOn(mentionsP5 ? release : lastOfMajor(release));
    if (failure) onFailure(release, failure);
    else runsOn.push(release);
  }
  const newest = runsOn.at(-1);
  if (!newest) throw new Error(`The smoke sketch of ${build} runs on no release of p5.`);

  const { names } = await runOn(newest);
  // What p5 has on any of those releases stays p5's, though a library may leave a stand-in for it on another.
  const others = { ...(await runWithout(browser, [p5Build(newest), ...needed])).names };
  for (const release of runsOn) Object.assign(others, (await runWithout(browser, [p5Build(release)])).names);
  const aboveP5 = await runSmokeSketch(browser, [...needed, build, p5Build(newest)], library);
  const fileName = path.basename(file).replace(/(\.min)?\.js$/, '');
  const fileNames = [fileName, fileName.replace(/\.(umd|iife)$/, ''), ...otherFileNames];
  return {
    name,
    package: packageName,
    version,
    file,
    fileNames: [...new Set(fileNames.map((each) => each.toLowerCase()))],
    runsOn,
    needs,
    extendsP5: Boolean(aboveP5.failure),
    ...byKind(Object.entries(names).filter(([added]) => !Object.hasOwn(others, added))),
  };
}
