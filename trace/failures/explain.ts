// Follows a throw back: to a finding that it is a consequence of, or else to a cause of its own.
import { didNotArrive, type PageFile } from '../files/page-files.ts';
import type { Finding } from '../findings/finding.ts';
import type { Explanation } from './explanation.ts';
import { inLibrary, libraryThatThrew } from './in-library.ts';
import { insecureOrigin, unreadableScript } from './in-the-page.ts';
import { afterBadAnswer, aheadOfItsFile, inTheSketch, mayLackData } from './in-the-sketch.ts';
import { inUnloadedScript } from './in-unloaded-script.ts';
import { unmetNeed } from './library-fit.ts';
import { missingNameIn, type MissingName } from './missing-name.ts';
import { inOtherRelease, listedName, misspelt, nowhere } from './name-elsewhere.ts';
import { nameOnPage } from './name-on-page.ts';
import { inOtherApi } from './other-api.ts';
import { mayProvide, provides } from './providers.ts';
import type { Scene } from './scene.ts';

export type Outcome = { cause: Finding } | Explanation;

export function explain(scene: Scene, findings: readonly Finding[]): Outcome {
  const causes = findings.filter(({ withholds }) => withholds?.document === scene.document.id);
  const follows = (isIt: (finding: Finding) => unknown): Outcome | undefined => {
    const cause = causes.find(isIt);
    return cause && { cause };
  };
  const followsFile = (isIt: (file: PageFile) => boolean): Outcome | undefined =>
    follows(({ withholds }) =>
      scene.files.some((file) => file.url === withholds?.file && file !== scene.loading && isIt(file)),
    );
  const lacksData = (): Outcome | undefined =>
    follows(
      ({ withholds }) => withholds?.data && (!withholds.sketch || withholds.sketch === scene.sketch?.id),
    );

  const traceName = (missing: MissingName): Outcome | undefined => {
    // Assigned in a stage that never ran, and declared nowhere.
    const isFilledAtStartUp = scene.files.some(({ facts }) =>
      facts?.assignments.some(({ name, of, within }) => name === missing.name && !of && within !== undefined),
    );
    // A method that a promise or an empty result lacks is no name to look up.
    const isOnData = missing.how === 'uncallable' && listedName(scene, missing) === undefined;
    return (
      followsFile((file) => provides(scene.model, file, missing)) ??
      (isFilledAtStartUp || isOnData ? lacksData() : undefined) ??
      (library ? undefined : inOtherApi(scene, missing)) ??
      nameOnPage(scene, missing) ??
      inUnloadedScript(scene, missing) ??
      (library ? undefined : inOtherRelease(scene, missing)) ??
      (library || isOnData ? undefined : misspelt(scene, missing)) ??
      (isOnData ? undefined : followsFile((file) => mayProvide(file, missing))) ??
      (library ? inOtherRelease(scene, missing) : nowhere(scene, missing))
    );
  };

  const library = libraryThatThrew(scene);
  const missing = missingNameIn(scene.thrown.reason);
  const isOwnData = mayLackData(scene) && !scene.loading;
  return (
    unreadableScript(scene) ??
    followsFile(
      ({ role, script }) =>
        role === 'p5' && (!scene.runtime || (script !== undefined && !didNotArrive(script))),
    ) ??
    follows(({ code }) => code === 'no-p5') ??
    // A library that stopped halfway, or lacks what it stands on, goes on to fail in its hooks.
    followsFile(
      (file) => file === library || Boolean(library?.library?.needs.includes(file.library?.name ?? '')),
    ) ??
    insecureOrigin(scene) ??
    (library && unmetNeed(scene, library)) ??
    (missing && traceName(missing)) ??
    (isOwnData ? (lacksData() ?? aheadOfItsFile(scene)) : undefined) ??
    afterBadAnswer(scene) ??
    (library ? inLibrary(scene, library) : inTheSketch(scene))
  );
}
