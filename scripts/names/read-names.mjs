/* global p5, window, Node */

/**
 * Runs in a page with a global sketch, and gives each public name with whether it is a function.
 * `lexical` are the global names that are not on the window. Of `namespaces`, the members are listed too.
 */
export function readNames({ lexical, namespaces }) {
  const OF_THE_LANGUAGE = ['constructor', 'prototype', 'arguments', 'caller', 'default'];
  const isPublic = (name) => /^[A-Za-z][\w$]*$/.test(name) && !OF_THE_LANGUAGE.includes(name);
  const isBuiltIn = (holder) =>
    [Object, Function, Array, Error, EventTarget].some((type) => [type, type.prototype].includes(holder));
  const read = (get) => {
    try {
      return get();
    } catch {
      return undefined;
    }
  };
  const global = (name) => read(() => (0, eval)(name));

  /** Inherited ones too: a method that a release moves to a parent class is still there. */
  function membersOf(owner) {
    const members = new Set();
    for (let holder = owner; holder && !isBuiltIn(holder); holder = Object.getPrototypeOf(holder))
      for (const name of Object.getOwnPropertyNames(holder)) members.add(name);
    if (typeof owner === 'function') ['length', 'name'].forEach((name) => members.delete(name));
    return [...members].filter(isPublic);
  }

  const names = {};
  const add = (name, value) => (names[name] = typeof value === 'function');
  function addMembers(path, owner) {
    if (Object(owner) !== owner || owner instanceof Node) return;
    for (const name of membersOf(owner))
      add(
        `${path}.${name}`,
        read(() => owner[name]),
      );
  }

  for (const name of [...Object.getOwnPropertyNames(window), ...lexical].filter(isPublic))
    add(name, global(name));
  for (const name of namespaces.filter(isPublic)) addMembers(name, global(name));
  for (const name of membersOf(p5)) {
    add(`p5.${name}`, p5[name]);
    if (!/^[A-Z]/.test(name) || typeof p5[name] !== 'function') continue;
    addMembers(`p5.${name}`, p5[name]);
    addMembers(`p5.${name}.prototype`, p5[name].prototype);
  }
  return { names, ofSketch: membersOf(p5.instance) };
}
