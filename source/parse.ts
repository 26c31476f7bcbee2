// One script's text as a syntax tree with scopes.
import { parse } from 'acorn';
import { full } from 'acorn-walk';
import { analyze, type Reference, type ScopeManager } from 'eslint-scope';
import type { Identifier, Node, Program } from 'estree';

export interface SyntaxProblem {
  message: string;
  /** In the script's text. */
  offset: number;
}

export class Script {
  /** Every node, each after those that it contains. */
  readonly nodes: Node[] = [];
  readonly scopes: ScopeManager;
  private readonly parents = new Map<Node, Node>();
  private readonly places = new Map<Node, number>();
  private readonly references = new Map<unknown, Reference>();

  constructor(
    readonly text: string,
    readonly program: Program,
  ) {
    full(program as never, (node) => void this.nodes.push(node as Node));
    for (const [place, node] of this.nodes.entries()) {
      this.places.set(node, place);
      for (const child of Object.values(node).flat()) if (isNode(child)) this.parents.set(child, node);
    }
    this.scopes = analyze(program, { ecmaVersion: 2022, sourceType: program.sourceType });
    for (const scope of this.scopes.scopes) {
      for (const reference of scope.references) this.references.set(reference.identifier, reference);
    }
  }

  get isModule(): boolean {
    return this.program.sourceType === 'module';
  }

  parent(node: Node): Node | undefined {
    return this.parents.get(node);
  }

  /** Innermost first. */
  ancestors(node: Node): Node[] {
    const found: Node[] = [];
    for (let next = this.parent(node); next; next = this.parent(next)) found.push(next);
    return found;
  }

  /** The node and all that it contains. */
  inside(node: Node): Node[] {
    const last = this.places.get(node) ?? -1;
    let first = last;
    for (
      let inner = this.nodes[first - 1];
      inner && startOf(inner) >= startOf(node) && endOf(inner) <= endOf(node);
    ) {
      inner = this.nodes[--first - 1];
    }
    return this.nodes.slice(first, last + 1);
  }

  /** Nothing for a name that is being declared, or is a property's. */
  reference(identifier: Identifier): Reference | undefined {
    return this.references.get(identifier);
  }

  textOf(node: Node): string {
    return this.text.slice(startOf(node), endOf(node));
  }
}

export const startOf = (node: Node): number => node.range?.[0] ?? 0;
export const endOf = (node: Node): number => node.range?.[1] ?? 0;

function isNode(value: unknown): value is Node {
  return typeof value === 'object' && value !== null && 'type' in value && 'range' in value;
}

export function parseScript(text: string, isModule: boolean): Script | SyntaxProblem {
  return parseInto(text, isModule, (program) => new Script(text, program));
}

/** For a reader that may not need scopes, which take far longer than the parsing. */
export function parseInto<Result>(
  text: string,
  isModule: boolean,
  read: (program: Program) => Result,
): Result | SyntaxProblem {
  try {
    const sourceType = isModule ? 'module' : 'script';
    return read(parse(text, { ecmaVersion: 'latest', sourceType, ranges: true }) as unknown as Program);
  } catch (error) {
    // Code that is nested too deeply for the stack ends here too.
    const { message, pos = 0 } = error as Error & { pos?: number };
    return { message: message.replace(/ \(\d+:\d+\)$/, ''), offset: pos };
  }
}
