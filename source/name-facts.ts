// The names that a script declares, uses and assigns.
import type { Identifier, MemberExpression, Node } from 'estree';
import type { Assignment, Declaration, Use } from '../trace/log/file-facts.ts';
import type { Script } from './parse.ts';
import { isAssigned, isCalled, isFunctionNode, lastName, withinOf, type LineOf } from './syntax.ts';

const MAX_LINES_PER_USE = 20;
const KEYWORDS: Partial<Record<string, Declaration['keyword']>> = {
  FunctionName: 'function',
  ClassName: 'class',
  ImportBinding: 'import',
};

export function declarationsIn(script: Script, lineOf: LineOf): Declaration[] {
  const globalUses = new Set(
    script.scopes.globalScope?.through.flatMap(({ identifier, init }) => (init ? [] : identifier.name)),
  );
  return script.scopes.scopes.flatMap(({ type, variables }) =>
    // These two only repeat a name for the inside of its own class or function.
    (type === 'class' || type === 'function-expression-name' ? [] : variables).flatMap(
      ({ name, defs, references }) =>
        defs.flatMap((definition): Declaration[] => {
          const variable = definition.type === 'Variable' ? definition : undefined;
          const keyword = KEYWORDS[definition.type] ?? variable?.parent.kind;
          if (!keyword) return [];
          const isUsed = references.some(({ init }) => !init) || (type === 'global' && globalUses.has(name));
          const inLoopHead = /^For(In|Of)/.test((variable && script.parent(variable.parent)?.type) ?? '');
          return [
            {
              name,
              line: lineOf(definition.name),
              keyword: keyword === 'using' || keyword === 'await using' ? 'const' : keyword,
              scope: type === 'global' || type === 'module' ? type : 'local',
              within: withinOf(script, definition.node),
              isFunction:
                keyword === 'function' ||
                keyword === 'class' ||
                isFunctionNode(variable?.node.init) ||
                undefined,
              empty: (variable && !variable.node.init && !inLoopHead) || undefined,
              unused: !isUsed || undefined,
            },
          ];
        }),
    ),
  );
}

export function usesIn(script: Script, lineOf: LineOf): Use[] {
  const uses = new Map<string, Use>();
  const add = (node: Node, name: string, of?: string): void => {
    const fresh = { name, of, called: isCalled(script, node) || undefined, within: withinOf(script, node) };
    const key = JSON.stringify(fresh);
    const use = uses.get(key) ?? { ...fresh, lines: [] };
    uses.set(key, use);
    const line = lineOf(node.type === 'MemberExpression' ? node.property : node);
    if (use.lines.length < MAX_LINES_PER_USE && !use.lines.includes(line)) use.lines.push(line);
  };
  for (const node of script.nodes) {
    if (node.type === 'Identifier' && isReadFromOutside(script, node)) add(node, node.name);
    const name = node.type === 'MemberExpression' && !isAssigned(script, node) && lastName(node);
    if (name) add(node, name, ownerOf(node));
  }
  return [...uses.values()];
}

function isReadFromOutside(script: Script, identifier: Identifier): boolean {
  const reference = script.reference(identifier);
  if (!reference?.isRead()) return false;
  const home = reference.resolved?.scope.variableScope;
  return home !== reference.from.variableScope || home.type === 'global' || home.type === 'module';
}

export function assignmentsIn(script: Script, lineOf: LineOf): Assignment[] {
  const made = (node: Node, name: string, of?: string): Assignment => {
    const parent = script.parent(node);
    const isFunction = (parent?.type === 'AssignmentExpression' && isFunctionNode(parent.right)) || undefined;
    return { name, of, isFunction, within: withinOf(script, node), line: lineOf(node) };
  };
  const toVariables = script.scopes.scopes.flatMap(({ references }) =>
    references
      .filter((reference) => reference.isWrite() && !reference.init)
      .map(({ identifier }) => made(identifier as Identifier, identifier.name)),
  );
  const toMembers = script.nodes.flatMap((node) => {
    const name = node.type === 'MemberExpression' && isAssigned(script, node) && lastName(node);
    return name ? made(node, name, ownerOf(node)) : [];
  });
  return [...toVariables, ...toMembers];
}

const ownerOf = ({ object }: MemberExpression): string => lastName(object) ?? '';
