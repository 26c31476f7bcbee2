// The names that a script takes from outside itself, and those that it makes for other scripts.
import type { Node, Program } from 'estree';
import type { Links, Taken } from '../../trace/log/file-facts.ts';
import type { Script } from '../parse.ts';
import { isAssigned, lastName, stringOf, type LineOf } from '../syntax.ts';
import { P5Objects, type Holder } from './p5-objects.ts';

const SPACES = { window: 'global', p5: 'p5', sketch: 'sketch' } as const;

export function namesTakenIn(
  script: Script,
  lineOf: LineOf,
): Pick<Links, 'takes' | 'declares' | 'assigns' | 'computes'> {
  const objects = new P5Objects(script);
  const takes = new Map<string, Taken>();
  const assigned: Record<Holder, Set<string>> = { window: new Set(), p5: new Set(), sketch: new Set() };
  let computes: true | undefined;

  const take = (node: Node, name: string, from: Taken['from'], module?: string): void => {
    const registration = objects.registrations.size
      ? script
          .ancestors(node)
          .flatMap((around) => objects.registrations.get(around) ?? [])
          .at(-1)
      : undefined;
    const addonAt = registration && lineOf(registration);
    const parent = script.parent(node);
    const tested = (parent?.type === 'UnaryExpression' && parent.operator === 'typeof') || undefined;
    const key = [name, from, module, addonAt].join();
    const line = lineOf(node.type === 'MemberExpression' ? node.property : node);
    const known = takes.get(key);
    if (!known || (known.tested && !tested)) takes.set(key, { name, from, module, line, addonAt, tested });
  };

  for (const node of script.nodes) {
    if (node.type === 'Identifier' && script.reference(node)?.isRead() && !objects.variableOf(node)) {
      take(node, node.name, 'global');
      if (node.name === 'eval') computes = true;
    } else if (node.type === 'MemberExpression') {
      const [holder, name] = [objects.holderOf(node.object), lastName(node)];
      if (!holder) continue;
      if (name === undefined) computes ||= !isAssigned(script, node) || undefined;
      else if (isAssigned(script, node)) assigned[holder].add(name);
      else take(node, name, SPACES[holder]);
    } else if (node.type === 'VariableDeclarator' && node.id.type === 'ObjectPattern' && node.init) {
      const holder = objects.holderOf(node.init);
      for (const property of node.id.properties) {
        const name = property.type === 'Property' && !property.computed && lastName(property.key);
        if (holder && name) take(property, name, SPACES[holder]);
      }
    } else if (node.type === 'ImportDeclaration') {
      for (const specifier of node.specifiers) {
        const name = specifier.type === 'ImportSpecifier' ? lastName(specifier.imported) : undefined;
        take(specifier, name ?? specifier.local.name, 'import', stringOf(node.source));
      }
    } else if (node.type === 'WithStatement') computes = true;
  }

  for (const reference of script.scopes.globalScope?.through ?? []) {
    if (reference.isWriteOnly()) assigned.window.add(reference.identifier.name);
  }
  const isOwn = ({ name, from }: Taken): boolean =>
    from !== 'import' && assigned[from === 'global' ? 'window' : from].has(name);
  return {
    takes: [...takes.values()].filter((taken) => !isOwn(taken)),
    declares: declaredAtTop(script.program),
    assigns: [...assigned.window],
    computes,
  };
}

/** `let`, `const` and `class` make globals that the window does not list. */
export function declaredAtTop({ body, sourceType }: Program): string[] {
  if (sourceType === 'module') return [];
  return body.flatMap((statement) => {
    if (statement.type === 'VariableDeclaration') {
      return statement.declarations.flatMap(({ id }) => boundBy(id));
    }
    const isNamed = statement.type === 'FunctionDeclaration' || statement.type === 'ClassDeclaration';
    return isNamed ? statement.id.name : [];
  });
}

function boundBy(pattern: Node | null): string[] {
  if (pattern?.type === 'Identifier') return [pattern.name];
  if (pattern?.type === 'ObjectPattern') return pattern.properties.flatMap(boundBy);
  if (pattern?.type === 'ArrayPattern') return pattern.elements.flatMap(boundBy);
  if (pattern?.type === 'Property') return boundBy(pattern.value);
  if (pattern?.type === 'AssignmentPattern') return boundBy(pattern.left);
  return pattern?.type === 'RestElement' ? boundBy(pattern.argument) : [];
}
