// Which expressions in a script stand for the window, for p5, or for a sketch, under whatever name.
import type { Variable } from 'eslint-scope';
import type { Node } from 'estree';
import type { Script } from '../parse.ts';
import { isFunctionNode, lastName } from '../syntax.ts';

/** p5's prototype counts as a sketch, since it has the same members. */
export type Holder = 'window' | 'p5' | 'sketch';

const WINDOW = /^(window|globalThis|self)$/;
const HOOK_2X = /^((pre|post)(setup|draw)|remove)$/;
/** Whatever has one of these is a sketch, or a buffer that it has made. */
const ONLY_P5_HAS = /^(create(Canvas|Graphics|Vector)|noStroke|noFill|noLoop|frameCount|windowWidth)$/;

export class P5Objects {
  /** For each function that extends p5, the call or assignment by which it does. */
  readonly registrations = new Map<Node, Node>();
  /** By variable, by the function whose `this` it is, or by text as in `this.p`. */
  private readonly holders = new Map<unknown, Holder | undefined>();

  constructor(private readonly script: Script) {
    for (const node of script.nodes) this.noteParameters(node);
    // These depend on what the parameters are, and may change what an alias of `this` is.
    for (const node of script.nodes) this.noteMethod(node);
    for (const [key, holder] of this.holders) if (!holder) this.holders.delete(key);
  }

  holderOf(node: Node): Holder | undefined {
    if (node.type === 'ChainExpression') return this.holderOf(node.expression);
    if (node.type === 'NewExpression') return this.holderOf(node.callee) === 'p5' ? 'sketch' : undefined;
    if (node.type === 'CallExpression') {
      return lastName(node.callee) === 'createGraphics' ? 'sketch' : undefined;
    }
    const key = this.keyOf(node);
    if (key !== undefined && this.holders.has(key)) return this.holders.get(key);
    if (node.type === 'MemberExpression') {
      const name = lastName(node);
      if (name === 'p5') return this.holderOf(node.object) === 'window' ? 'p5' : undefined;
      const isSketch = (name === 'prototype' || name === 'instance') && this.holderOf(node.object) === 'p5';
      return isSketch ? 'sketch' : undefined;
    }
    if (node.type !== 'Identifier') return undefined;
    if (node.name === 'p5') return 'p5';
    const variable = this.variableOf(node);
    if (!variable) return WINDOW.test(node.name) ? 'window' : undefined;
    // Set first, so that `a = b; b = a` ends.
    this.holders.set(variable, undefined);
    const value = onlyValueOf(variable);
    const holder = value && this.holderOf(value);
    this.holders.set(variable, holder);
    return holder;
  }

  private noteParameters(node: Node): void {
    if (node.type === 'MemberExpression' && node.object.type !== 'ThisExpression') {
      const isP5s = ONLY_P5_HAS.test(lastName(node) ?? '') && !WINDOW.test(lastName(node.object) ?? '');
      if (isP5s) this.mark(node.object, 'sketch');
    }
    if (node.type !== 'CallExpression' && node.type !== 'NewExpression') return;
    const callee = lastName(node.callee);
    if (callee !== 'p5' && callee !== 'registerAddon' && callee !== 'registerMethod') return;
    const given = this.functionOf(node.arguments[callee === 'registerMethod' ? 1 : 0]);
    if (!isFunctionNode(given)) return;
    const [first, second] = given.params;
    if (callee === 'p5') return this.markParameter(given, first, 'sketch');
    this.registrations.set(given, node.callee.type === 'MemberExpression' ? node.callee.property : node);
    if (callee === 'registerMethod') return void this.holders.set(given, 'sketch');
    this.markParameter(given, first, 'p5');
    this.markParameter(given, second, 'sketch');
  }

  private noteMethod(node: Node): void {
    if (node.type !== 'AssignmentExpression' || node.left.type !== 'MemberExpression') return;
    const method = this.functionOf(node.right);
    if (!method) return;
    const name = lastName(node.left) ?? '';
    const { object } = node.left;
    const isHook =
      HOOK_2X.test(name) &&
      (name !== 'remove' || this.variableOf(object)?.defs.some((made) => this.registrations.has(made.node)));
    if (!isHook && this.holderOf(object) !== 'sketch') return;
    this.holders.set(method, 'sketch');
    if (lastName(object) === 'prototype') this.registrations.set(method, node);
  }

  private mark(node: Node, holder: Holder): void {
    const key = this.keyOf(node);
    if (key !== undefined) this.holders.set(key, holder);
  }

  private markParameter(owner: Node, parameter: Node | undefined, holder: Holder): void {
    if (parameter?.type !== 'Identifier') return;
    const variable = this.script.scopes
      .getDeclaredVariables(owner)
      .find(({ name }) => name === parameter.name);
    if (variable) this.holders.set(variable, holder);
  }

  private keyOf(node: Node): unknown {
    if (node.type === 'Identifier') return this.variableOf(node);
    if (node.type === 'ThisExpression') {
      let around = this.script.parent(node);
      while (around && !/^(Function|ClassBody)/.test(around.type)) around = this.script.parent(around);
      return around;
    }
    const isField = node.type === 'MemberExpression' && node.object.type === 'ThisExpression';
    return isField ? `this.${lastName(node)}` : undefined;
  }

  /** Nothing for a global that the script does not declare. */
  variableOf(node: Node): Variable | undefined {
    if (node.type !== 'Identifier') return undefined;
    const reference = this.script.reference(node);
    // A script's own top-level names are left unresolved, since another script may share them.
    return reference?.resolved ?? this.script.scopes.globalScope?.set.get(node.name);
  }

  private functionOf(node: Node | undefined): Node | undefined {
    const variable = node && this.variableOf(node);
    const declared = variable?.defs.find(({ type }) => type === 'FunctionName')?.node as Node | undefined;
    const value = declared ?? (variable ? onlyValueOf(variable) : node);
    return isFunctionNode(value) ? value : undefined;
  }
}

/** Minified code uses one variable for many things, so a second value makes it unknown. */
function onlyValueOf({ defs, references }: Variable): Node | undefined {
  const [made] = defs;
  if (made?.type !== 'Variable' || made.node.id.type !== 'Identifier') return undefined;
  const later = references.filter((reference) => reference.isWrite() && !reference.init);
  const values = [made.node.init, ...later.map(({ writeExpr }) => writeExpr)].filter(Boolean);
  return values.length === 1 ? (values[0] as Node) : undefined;
}
