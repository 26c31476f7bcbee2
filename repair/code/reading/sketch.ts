// All of the user's scripts as one program. An edit gives a new Sketch, so a rewrite can go in simple steps.
import type { Variable } from 'eslint-scope';
import type { CallExpression, Identifier, Node } from 'estree';
import { readHtml } from '../../../source/html-page.ts';
import { endOf, parseScript, Script, startOf } from '../../../source/parse.ts';
import { applyEdits, type Edit, type SketchFile, type SketchFiles } from '../../edit.ts';
import { decline } from '../decline.ts';
import { allNodes, childrenOf, isFunction, memberName, nameOf, objectOf, type Fn } from './syntax.ts';

export interface CodeContext {
  api: 1 | 2;
  /** The bare members of this p5 and its addons. */
  p5Names: ReadonlySet<string>;
}

/** A script file, or the text of an inline script. */
export interface Unit {
  file: SketchFile;
  script: Script;
  offset: number;
}

/** A global is known by its name, since all scripts share it. */
export type Binding = Variable | string;

export class Sketch {
  readonly units: Unit[] = [];
  readonly nodes: Node[] = [];
  /** Files with a syntax error. */
  readonly unreadable: SketchFile[] = [];
  /** The calls that a rewrite is about. They are found again after each edit. */
  marked: CallExpression[] = [];
  private readonly places = new Map<Node, { unit: Unit; parent?: Node }>();
  private readonly bindings = new Map<Node, Binding>();
  private readonly mentions = new Map<Binding, Node[]>();
  private readonly definitions = new Map<Binding, Node[]>();
  private readonly declarations = new Set<Node>();

  constructor(
    readonly files: SketchFiles,
    readonly context: CodeContext,
  ) {
    const [page, ...scripts] = files;
    const untagged = new Set(scripts);
    for (const { kind, attributes, body } of readHtml(page.text).scripts) {
      const source = attributes.get('src')?.value;
      const file = source === undefined ? page : fileAt(source, page, scripts);
      if (!file || (file !== page && !untagged.delete(file)) || kind === 'data') continue;
      if (file === page) this.read(page, kind === 'module', body.start, body.end);
      else this.read(file, kind === 'module');
    }
    for (const file of untagged) this.read(file, true);
    for (const unit of this.units) this.bind(unit);
  }

  private read(file: SketchFile, isModule: boolean, offset = 0, end?: number): void {
    const script = parseScript(file.text.slice(offset, end), isModule);
    if (!(script instanceof Script)) return void this.unreadable.push(file);
    const unit = { file, script, offset };
    this.units.push(unit);
    this.places.set(script.program, { unit });
    for (const node of allNodes(script.program)) {
      this.nodes.push(node);
      for (const child of childrenOf(node)) this.places.set(child, { unit, parent: node });
    }
  }

  private bind({ script }: Unit): void {
    const note = (node: Node, binding: Binding): void => {
      if (this.bindings.has(node)) return;
      this.bindings.set(node, binding);
      if (!this.mentions.get(binding)?.push(node)) this.mentions.set(binding, [node]);
      const parent = this.parent(node);
      const defines =
        this.isDeclaration(node) || (parent?.type === 'AssignmentExpression' && parent.left === node);
      if (defines && !this.definitions.get(binding)?.push(node)) this.definitions.set(binding, [node]);
    };
    // A class has its name twice: outside and inside. Both stand for the outer one here.
    const known = (variable: Variable): Binding =>
      this.bindings.get(variable.identifiers[0] as Node) ??
      (variable.scope.type === 'global' ? variable.name : variable);
    for (const variable of script.scopes.scopes.flatMap((scope) => scope.variables)) {
      for (const identifier of variable.identifiers) {
        this.declarations.add(identifier);
        note(identifier, known(variable));
      }
    }
    for (const reference of script.scopes.scopes.flatMap((scope) => scope.references)) {
      const identifier = reference.identifier as Identifier;
      const binding = reference.resolved ? known(reference.resolved) : identifier.name;
      note(identifier, binding);
      const parent = this.parent(identifier);
      const member = parent && objectOf(parent) === identifier && memberName(parent);
      if (member && (binding === 'window' || binding === 'globalThis')) note(parent, member);
    }
  }

  /** For a variable's name, or `window.name`. */
  binding = (node: Node): Binding | undefined => this.bindings.get(node);
  mentionsOf = (binding: Binding | undefined): Node[] => (binding && this.mentions.get(binding)) || [];
  isDeclaration = (node: Node): boolean => this.declarations.has(node);
  parent = (node: Node): Node | undefined => this.places.get(node)?.parent;
  unit = (node: Node): Unit => (this.places.get(node) as { unit: Unit }).unit;
  /** In the file's text. */
  start = (node: Node): number => this.unit(node).offset + startOf(node);
  end = (node: Node): number => this.unit(node).offset + endOf(node);
  text = (node: Node): string => this.unit(node).script.textOf(node);
  lineAt = (node: Node, at: number): number => this.unit(node).file.text.slice(0, at).split('\n').length;
  place = (node: Node): string => `${this.unit(node).file.path}:${this.lineAt(node, this.start(node))}`;
  functionAround = (node: Node): Fn | undefined => this.ancestors(node).find(isFunction);
  isInside = (node: Node, outer: Node): boolean => node === outer || this.ancestors(node).includes(outer);

  /** Where the user's code declares it, or assigns to it. */
  definitionsOf = (binding: Binding | undefined): Node[] => (binding && this.definitions.get(binding)) || [];
  isUsers = (binding: Binding | undefined): boolean => this.definitionsOf(binding).length > 0;

  /** Innermost first. */
  ancestors(node: Node): Node[] {
    const found: Node[] = [];
    for (let next = this.parent(node); next; next = this.parent(next)) found.push(next);
    return found;
  }

  /** The nodes that touch a line, each before its children. */
  nodesAt(url: string, line: number): Node[] {
    const file = this.files.find((candidate) => candidate.url === url);
    if (!file) decline('That line is not in one of the sketch’s own files.');
    if (this.unreadable.includes(file) && !this.units.some((unit) => unit.file === file)) {
      decline(`${file.path} has a syntax error.`);
    }
    const lines = file.text.split('\n');
    const from = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0);
    const to = from + (lines[line - 1]?.length ?? 0);
    return this.nodes.filter(
      (node) => this.unit(node).file === file && this.start(node) < to && this.end(node) > from,
    );
  }

  /** A name that nothing in the sketch or in p5 has. */
  freshName(wish: string, taken: readonly string[] = []): string {
    const used = new Set([...this.nodes.map(nameOf), ...taken]);
    let name = wish;
    for (let count = 2; used.has(name) || this.context.p5Names.has(name); count++) name = wish + count;
    return name;
  }

  edited(edits: readonly Edit[]): Sketch {
    if (!edits.length) return this;
    const next = new Sketch(applyEdits(this.files, edits), this.context);
    if (next.unreadable.length > this.unreadable.length) decline('The rewritten code would not be valid.');
    const key = (url: string, at: number): string => `${at} ${url}`;
    const wanted = new Set(
      this.marked.map(({ callee }) => {
        const [{ url }, at] = [this.unit(callee).file, this.end(callee)];
        const earlier = edits.filter((edit) => edit.url === url && edit.end < at);
        return key(
          url,
          earlier.reduce((sum, edit) => sum + edit.text.length - (edit.end - edit.start), at),
        );
      }),
    );
    next.marked = next.nodes.filter(
      (node): node is CallExpression =>
        node.type === 'CallExpression' && wanted.has(key(next.unit(node).file.url, next.end(node.callee))),
    );
    return next;
  }
}

/** By its address, or by its path where a host has given the files other addresses. */
export function fileAt(
  source: string,
  from: SketchFile,
  files: readonly SketchFile[],
): SketchFile | undefined {
  const resolve = (base: string): URL | undefined =>
    URL.canParse(source, base) ? new URL(source, base) : undefined;
  const [address, local] = [resolve(from.url), resolve(`file:///${from.path}`)];
  return (
    files.find(({ url }) => url === address?.href) ??
    files.find(({ path }) => local?.protocol === 'file:' && encodeURI(`/${path}`) === local.pathname)
  );
}
