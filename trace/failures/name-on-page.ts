// A missing name that the page has somewhere, or that p5 does not have yet.
import { lineIn, titleOf } from '../files/page-files.ts';
import type { Addon, AddonMember } from '../model.ts';
import { has, namesOfP5 } from '../names/look-up.ts';
import type { Explanation } from './explanation.ts';
import type { MissingName } from './missing-name.ts';
import { provides } from './providers.ts';
import { functionAt, type Scene } from './scene.ts';

export function nameOnPage(scene: Scene, missing: MissingName): Explanation | undefined {
  return (
    inLaterScript(scene, missing) ??
    p5IsNotGlobal(scene, missing) ??
    (missing.of
      ? undefined
      : (outOfReach(scene, missing) ?? onTheSketch(scene, missing) ?? notYet(scene, missing)))
  );
}

export function membersOf({ model, runtime }: Scene): { addon: Addon; member: AddonMember }[] {
  return model.addons.flatMap((addon) =>
    addon.runtime === runtime?.id ? addon.adds.map((member) => ({ addon, member })) : [],
  );
}

function inLaterScript(
  { model, thrown, files, site, loading }: Scene,
  missing: MissingName,
): Explanation | undefined {
  const user = loading ?? site?.file;
  const provider = files.find(
    (file) =>
      file !== user &&
      file.script &&
      (file.script.end ?? Infinity) > thrown.at &&
      // A library's members become global only when a sketch starts, wherever its tag is.
      (missing.of !== undefined || file.globals.includes(missing.name) || !(file.addon && loading)) &&
      (file.role === 'p5' ? missing.name === 'p5' : provides(model, file, missing)),
  );
  if (!provider || !user) return undefined;
  const name = missing.of ? `${missing.of}.${missing.name}` : missing.name;
  const why = `${name} comes from ${provider.name}, which had not run yet.`;
  if (provider.script?.tag === undefined || !loading) {
    return {
      why,
      fix: `Load ${provider.name} with a plain script tag above ${user.name}, without async or defer, or wait for it before you use it.`,
      involves: [provider],
    };
  }
  return {
    why,
    fix: `Move the script tag of ${user.name} below that of ${provider.name}.`,
    involves: [user, provider],
    proposals: [{ kind: 'move-tag', url: user.url, below: provider.url }],
  };
}

function p5IsNotGlobal(
  { runtime, site, loading }: Scene,
  { name, of }: MissingName,
): Explanation | undefined {
  const user = site?.file ?? loading;
  if (name !== 'p5' || of || !runtime || !user) return undefined;
  return {
    why: `${titleOf(user)} looks for a global p5, and a p5 that is imported as a module is not global.`,
    fix:
      user.role === 'library'
        ? `Write window.p5 = p5 after importing p5, and only then load ${user.name}, with await import(…) in place of its import line.`
        : `Import p5 in ${user.name} too.`,
    involves: [user],
  };
}

function outOfReach(scene: Scene, { name, how }: MissingName): Explanation | undefined {
  const { files, own } = scene;
  const declared = files.flatMap((file) =>
    file.role === 'own'
      ? (file.facts?.declarations ?? []).flatMap((made) => (made.name === name ? [{ file, ...made }] : []))
      : [],
  );
  const isP5s = membersOf(scene).some(({ member }) => member.path === name);
  const made = declared.find(({ file }) => file === own?.file) ?? declared[0];
  if (!made || (how === 'undeclared' && isP5s)) return undefined;
  const where = lineIn(made.file, made.line);
  if (how === 'early') {
    return {
      why: `${name} is used before the line that declares it (${where}) has run.`,
      fix: `Move that declaration above the code that uses ${name}.`,
    };
  }
  if (how === 'uncallable') {
    return isP5s && !made.isFunction
      ? {
          why: `The variable ${name} (${where}) hides p5's function of the same name.`,
          fix: 'Give that variable another name.',
        }
      : undefined;
  }
  if (made.scope === 'module') {
    return {
      why: `${name} is declared in a module (${where}), and a module's names are not global.`,
      fix: `Export it there and import it here, or write window.${name} = ${name} in that module.`,
    };
  }
  if (made.scope === 'global') {
    return {
      why: `${name} is declared at ${where}, which had not run yet.`,
      fix: 'Move that script above the one that uses it.',
    };
  }
  const user = own && functionAt(own);
  const home = made.within && made.within !== user ? made.within : 'a pair of braces';
  return {
    why: `${name} is declared inside ${home} (${where}), and exists only there.`,
    fix:
      made.keyword === 'function' || made.keyword === 'class'
        ? `Move it out to the top level of the file. If it looks as if it is there already, a closing brace above it is in the wrong place.`
        : `Write let ${name}; at the top of the file, and take ${made.keyword} off that line.`,
  };
}

function onTheSketch(scene: Scene, { name, how }: MissingName): Explanation | undefined {
  const { model, sketch, files, runtime } = scene;
  const owner = membersOf(scene).find(({ member }) => member.path === name && member.on !== 'window');
  const isP5s = model.names && runtime && has(namesOfP5(model.names, runtime.version), name);
  if (!sketch || how !== 'undeclared' || !(owner ?? isP5s)) return undefined;
  if (sketch.mode !== 'global') {
    const variable = files
      .flatMap(({ facts }) => facts?.assignments ?? [])
      .find((made) => /^(setup|draw)$/.test(made.name))?.of;
    return { fix: `In instance mode p5's names belong to the sketch: write ${variable || 'p'}.${name}.` };
  }
  if (!owner || owner.addon.core) return undefined;
  const { addon, member } = owner;
  const hook = addon.hooks.find(({ source }) => source?.line === member.source?.line) ?? addon.hooks[0];
  return {
    why: `${addon.name} puts ${name} on the sketch${hook ? ` in its ${hook.stage} hook` : ''}. By then p5 has copied its names to the window, so ${name} is not global.`,
    fix: `Write p5.instance.${name} in place of ${name}. The author of ${addon.name} can make it global by also setting window.${name} there.`,
    involves: files.filter((file) => file.url === addon.source?.url),
  };
}

function notYet(scene: Scene, { name, how }: MissingName): Explanation | undefined {
  const { model, sketch, files, frames, runtime } = scene;
  if (sketch || !runtime || how !== 'undeclared') return undefined;
  const owner = membersOf(scene).find(({ member }) => member.path === name)?.addon;
  const library = files.find((file) => file.library?.extendsP5 && has(file.library, name));
  if (!owner && !library && !(model.names && has(namesOfP5(model.names, runtime.version), name))) {
    return undefined;
  }

  const whose = owner && !owner.core ? owner.name : library ? titleOf(library) : 'p5';
  const start = frames.findLast(({ file }) => file.role === 'own')?.source;
  if (!start?.line) {
    return {
      why: `${name} exists only once a sketch has started.`,
      fix: 'Have that code run from setup, or later.',
    };
  }
  const stage = runtime.api === 1 && /^load[A-Z]/.test(name) ? 'preload' : 'setup';
  return {
    why: `${name} belongs to ${whose}, and exists only once the sketch has started. This code runs before that, outside any of the sketch's functions.`,
    fix: `Move line ${start.line} into ${stage}. If it declares a variable, leave a plain let for it at the top.`,
    proposals: [{ kind: 'top-level-into-setup', url: start.url, line: start.line }],
  };
}
