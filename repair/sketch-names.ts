// The names in the user's code, wherever they stand: in a handler that has not run, too.
import type { Node } from 'estree';
import { readHtml } from '../source/html-page.ts';
import { parseScript, Script } from '../source/parse.ts';
import { functionName, isCalled, isFunctionNode, lastName } from '../source/syntax.ts';
import { cached } from '../trace/collections.ts';
import type { SketchFiles } from './edit.ts';

const STAGE = /^(setup|draw)$/;
const WINDOW = /^(window|globalThis|self)$/;

export interface SketchNames {
  /** What it takes from outside: `loadSound`, also as `p.loadSound`, and `ml5.poseNet`. */
  borrowed: Set<string>;
  /** Those, each property that it reads of anything, and each string that could be a name. */
  mentioned: Set<string>;
  /** The methods that it calls, of any object, and does not define. */
  methods: Set<string>;
  /** Which of `setup` and `draw` it defines. */
  stages: Set<string>;
}

export const sketchNames = cached((files: SketchFiles): SketchNames => {
  const [page, ...others] = files;
  const { scripts: tags, handlers } = readHtml(page.text);
  const texts = [
    ...tags.flatMap(({ kind, body }) => (kind === 'data' ? [] : page.text.slice(body.start, body.end))),
    ...handlers.map(({ code }) => `(function (event) {${code}\n})`),
    ...others.map(({ text }) => text),
  ];
  const names: SketchNames = {
    borrowed: new Set(),
    mentioned: new Set(),
    methods: new Set(),
    stages: new Set(),
  };
  const declared = new Set<string>();
  const ownMethods = new Set<string>();
  for (const text of texts) {
    const classic = parseScript(text, false);
    const script = classic instanceof Script ? classic : parseScript(text, true);
    if (script instanceof Script) readNames(script, names, declared);
    else for (const [word] of text.matchAll(/[\w$]+/g)) names.mentioned.add(word);
    if (script instanceof Script) readMethods(script, names.methods, ownMethods);
  }
  for (const name of ownMethods) names.methods.delete(name);
  // What the sketch declares for itself is no library's.
  for (const name of names.borrowed) if (declared.has(name.split('.')[0] ?? '')) names.borrowed.delete(name);
  for (const name of names.borrowed) names.mentioned.add(name);
  return names;
});

function readMethods(script: Script, called: Set<string>, defined: Set<string>): void {
  for (const node of script.nodes) {
    if (node.type === 'MemberExpression' && isCalled(script, node)) called.add(lastName(node) ?? '');
    if (isFunctionNode(node)) defined.add(functionName(script, node) ?? '');
  }
}

function readNames(
  script: Script,
  { borrowed, mentioned, stages }: SketchNames,
  declared: Set<string>,
): void {
  const top = script.scopes.scopes.filter(({ type }) => type === 'global' || type === 'module');
  for (const { name, scope } of top.flatMap(({ variables }) => variables)) {
    if (scope.type === 'global') declared.add(name);
    if (STAGE.test(name)) stages.add(name);
  }
  const free = new Set<Node>();
  for (const reference of script.scopes.globalScope?.through ?? []) {
    const identifier = reference.identifier as Node & { name: string };
    free.add(identifier);
    (reference.isWriteOnly() ? declared : borrowed).add(identifier.name);
  }

  const members = script.nodes.flatMap((node) => {
    if (node.type === 'Literal' && typeof node.value === 'string') mentioned.add(node.value);
    if (node.type === 'ObjectPattern') {
      for (const part of node.properties) if ('key' in part) mentioned.add(script.textOf(part.key));
    }
    if (node.type !== 'MemberExpression' || node.computed || node.property.type !== 'Identifier') return [];
    const parent = script.parent(node);
    const isAssigned = parent?.type === 'AssignmentExpression' && parent.left === node;
    const owner = node.object.type === 'Identifier' ? node.object : undefined;
    return [{ owner, name: node.property.name, isAssigned }];
  });
  // In instance mode, the sketch is the parameter that is given a stage.
  const sketches = new Set<unknown>();
  for (const { owner, name, isAssigned } of members) {
    if (!owner || !isAssigned || !STAGE.test(name)) continue;
    const variable = script.reference(owner)?.resolved;
    const isSketch = variable?.defs[0]?.type === 'Parameter';
    if (isSketch) sketches.add(variable);
    if (isSketch || WINDOW.test(owner.name)) stages.add(name);
  }
  for (const { owner, name, isAssigned } of members) {
    if (!isAssigned) mentioned.add(name);
    if (!owner) continue;
    if (WINDOW.test(owner.name) || sketches.has(script.reference(owner)?.resolved)) {
      (isAssigned ? declared : borrowed).add(name);
    } else if (free.has(owner) && !isAssigned) borrowed.add(`${owner.name}.${name}`);
  }
}
