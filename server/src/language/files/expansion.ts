// A model in several files as one syntax tree, which lowering and the checks read as they would one file.
import { type AstNode, AstUtils, type Mutable } from 'langium';
import { remembered } from '../../common';
import {
  type Attribute,
  File,
  isInclude,
  isNode,
  type Node,
  type Parameter,
  reflection,
} from '../generated/ast';
import { code, named } from '../names';
import { TextError } from '../problem';
import { lexedOf } from '../syntax/lexer';
import { valuesOf } from '../syntax/walk';
import { IMPACT } from '../vocabulary';
import { Copier } from './copying';
import { type Import, importsIn, pathOf } from './imports';
import { isWithin, Names } from './names';
import type { Part, Placed } from './part';
import { agree, isDeclaration, statementsOf, subjectOf } from './statements';
import { Survey } from './survey';

/** An attribute of a `use`, and the template's parameter that it binds. */
export interface Binding {
  readonly value: Attribute;
  readonly parameter: Parameter;
}

/** A statement that cannot stand beside an earlier one of its name. */
interface Conflict {
  readonly kind: 'clash' | 'disagreement';
  readonly statement: AstNode;
  readonly first: AstNode;
}

const NO_BINDINGS: Part['bindings'] = new Map();

export class Expansion {
  /** Its lists start with the root's statements, so those keep their indices. */
  readonly file: File;
  readonly names: Names;
  readonly bindings: Binding[] = [];
  readonly conflicts: Conflict[] = [];
  private readonly copier: Copier;
  private readonly included = new Set<File>();
  private readonly statements: Mutable<AstNode>[] = [];

  constructor(
    readonly root: File,
    readonly survey: Survey,
  ) {
    this.file = { $type: File.$type, $cstNode: root.$cstNode, $document: root.$document } as File;
    this.names = new Names(survey);
    this.copier = new Copier(this.names);
    this.place({ file: root, prefix: '', home: root, bindings: NO_BINDINGS });
    AstUtils.assignMandatoryProperties(reflection, this.file);
    for (const statement of this.statements.filter((each) => !this.names.standIns.has(each))) {
      const list = this.file[statement.$containerProperty as keyof File] as AstNode[];
      statement.$containerIndex = list.push(statement) - 1;
    }
  }

  /** Whether some import was not followed, so that any name may be defined there. */
  get isPartial(): boolean {
    return this.survey.failures.size > 0;
  }

  private place(part: Part): void {
    const { file, use, entry } = part;
    const statements = statementsOf(file, use ? 'copied' : entry ? 'included' : 'root');
    const placed = new Map(statements.map((written) => [written, this.add(written, part)]));
    for (const statement of importsIn(file)) {
      const node = placed.get(statement) as Node | undefined;
      // Until the template is read, there is no telling a binding from an attribute.
      const attributes = node?.attributes.splice(0) ?? [];
      const target = this.survey.targets.get(statement);
      if (!target) continue;
      const next = { file: target, entry: entry ?? statement };
      if (isInclude(statement)) this.include({ ...next, prefix: '', home: target, bindings: NO_BINDINGS });
      else this.use(node!, attributes, { ...next, home: part.home, use: statement, outer: part });
    }
    if (use) for (const statement of statements) this.checkHidesNone(statement, placed.get(statement), part);
  }

  private include(part: Part): void {
    if (this.included.has(part.file)) return;
    this.included.add(part.file);
    this.place(part);
  }

  private use(node: Node, attributes: Attribute[], copy: Omit<Part, 'prefix' | 'bindings'>): void {
    const bindings = new Map<string, Attribute>();
    const part = { ...copy, prefix: `${node.name}/`, bindings };
    const own = attributes.filter((value) => {
      const parameter = copy.file.parameters.find(({ name }) => name === value.key);
      if (!parameter) return true;
      remembered(bindings, value.key, () => value);
      this.bindings.push({ value, parameter: this.copier.copy(parameter, this.file, part) });
      return false;
    });
    // What this `use` leaves unbound is a parameter of the outer template, and so has the value that that was given.
    for (const [name, value] of copy.outer!.bindings) remembered(bindings, name, () => value);
    const start = this.statements.length;
    try {
      this.place(part);
    } catch (error) {
      // The statement to blame is the root's.
      if (error instanceof TextError) throw new ExcessError(error.message, copy.entry!);
      throw error;
    }
    const top = this.topOf(part, start);
    if (typeof top === 'string') this.survey.failures.set(copy.use!, top);
    else if (top) this.standIn(node, top, own);
  }

  /**
   * Gives nothing where the template has an error of its own.
   * @param start The place of the copy's first statement.
   */
  private topOf(part: Part, start: number): Node | string | undefined {
    const [{ tops }, path] = [part.file, code(pathOf(part.use!))];
    const goal = tops.length === 0 && this.firstGoalOf(part, start);
    if (goal) return goal;
    if (tops.length === 0 && lexedOf(part.file).typos.length > 0) return undefined;
    if (tops.length === 0)
      return `${path} has no \`toplevel\`, so there is no node that ${named(part.use!.name)} could stand for. Give it one, or \`include\` it.`;
    if (tops.length > 1) return `${path} has more than one \`toplevel\`.`;
    const [{ node, numbers }] = tops;
    if (numbers.some((number) => Number(number) !== 0))
      return `${path} has numbers after the name of its top, which are not supported. Give the top a \`cost\`.`;
    const top = this.names.find('Node', node.$refText, part);
    if (top && isWithin(top.part, part)) return this.names.statementOf(top) as Node;
    return top
      ? `The top of ${path} is in a file that it includes, so there is nothing to copy. Include that file here.`
      : `The top of ${path}, ${named(node.$refText)}, is not defined there.`;
  }

  /** The first node of a copy that has an `impact`. It is the top of a template with no `toplevel`. */
  private firstGoalOf(part: Part, start: number): Node | undefined {
    if (this.names.all('Impact').length === 0 || this.names.get('Weight', IMPACT)) return undefined;
    return this.statements
      .slice(start)
      .filter((each) => isWithin((each as Placed).$part, part) && !this.names.standIns.has(each))
      .filter(isNode)
      .find(({ attributes }) => attributes.some(({ key }) => key.toLowerCase() === IMPACT));
  }

  /** The node of a `use` becomes the template's top under its own name. Its attributes replace the top's. */
  private standIn(node: Mutable<Node>, top: Node, own: readonly Attribute[]): void {
    const keys = new Set(own.map(({ key }) => key.toLowerCase()));
    const attributes = [...top.attributes.filter(({ key }) => !keys.has(key.toLowerCase())), ...own];
    const { name, $part, $written } = node as Node & Placed;
    Object.assign(node, top, { name, attributes, $part, $written, template: undefined });
    for (const child of valuesOf(node))
      if ('$container' in child) (child as Mutable<AstNode>).$container = node;
    this.names.standIns.set(top, node);
  }

  /** Gives nothing for a parameter that is bound, or a declaration that the model has already. */
  private add(written: AstNode, part: Part): AstNode | undefined {
    const [type, subject] = [written.$type, subjectOf(written)];
    const copy = (): AstNode =>
      Object.assign(this.copier.copy(written, this.file, part), { $part: part, $written: written });
    if (subject === undefined) return this.keep(copy());
    if (!isDeclaration(type)) {
      const placed = Object.assign(copy(), { name: part.prefix + subject });
      this.names.add({ name: placed.name, written, placed, part });
      return this.keep(placed);
    }
    if (type === 'Parameter' && part.bindings.has(subject)) return undefined;
    const first = this.names.get(type, subject);
    if (!first) {
      const [placed, declarations] = [copy(), new Map([[part.file, written]])];
      this.names.add({ name: subject, written, placed, part, declarations });
      return this.keep(placed);
    }
    // Twice in one file, it is kept for the check that a single file has too.
    if (remembered(first.declarations!, part.file, () => written) !== written) return this.keep(copy());
    if (!agree(first.written, written))
      this.conflicts.push({ kind: 'disagreement', statement: copy(), first: first.placed });
    return undefined;
  }

  private keep(statement: AstNode): AstNode {
    this.statements.push(statement);
    return statement;
  }

  /** A template may not define a name that it also includes. With the copy's prefix on it, no other check would see that. */
  private checkHidesNone(written: AstNode, statement: AstNode | undefined, part: Part): void {
    const name = !isDeclaration(written.$type) && subjectOf(written);
    const hidden = name && this.names.findShared(written.$type, name, part);
    if (hidden) this.conflicts.push({ kind: 'clash', statement: statement!, first: hidden.placed });
  }
}

class ExcessError extends Error {
  constructor(
    message: string,
    readonly statement: Import,
  ) {
    super(message);
  }
}

function expand(root: File): Expansion {
  const survey = new Survey(root);
  try {
    return new Expansion(root, survey);
  } catch (error) {
    if (!(error instanceof ExcessError)) throw error;
    survey.targets.clear();
    survey.refuse(error.statement, error.message);
    return new Expansion(root, survey);
  }
}

/** By the root as it is written, and by the expanded file. */
const expansions = new WeakMap<AstNode, Expansion | undefined>();

/** Of the model that a node is in, or whose root file holds it. A file with no imports has none. */
export function expansionOf(node: AstNode): Expansion | undefined {
  const root = AstUtils.findRootNode(node) as File;
  return remembered(expansions, root, () => {
    const expansion = importsIn(root).length > 0 ? expand(root) : undefined;
    if (expansion) expansions.set(expansion.file, expansion);
    return expansion;
  });
}

/** All the statements of that model. */
export function expandedFileOf(node: AstNode): File {
  return expansionOf(node)?.file ?? (AstUtils.findRootNode(node) as File);
}

/** The files of that model as they are written, the root first. */
export function filesOf(node: AstNode): readonly File[] {
  return expansionOf(node)?.survey.files ?? [AstUtils.findRootNode(node) as File];
}

/** For when a file that the root imports has changed. */
export function forgetExpansion(root: AstNode): void {
  expansions.delete(root);
}
