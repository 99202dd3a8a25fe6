import type {
  AstNode,
  AstNodeDescription,
  CstNode,
  DocumentSegment,
  Reference,
  ReferenceInfo,
} from 'langium';
import {
  AstUtils,
  DefaultLinker,
  DefaultScopeProvider,
  GrammarUtils,
  MultiMapScope,
  type Scope,
} from 'langium';
import { CstUtils, isLinkingError, isNamed, type URI } from 'langium';
import { remembered } from '../common';
import { expansionOf, forgetExpansion } from './files/expansion';
import type { SourceDocument } from './files/imports';
import type { Names } from './files/names';
import { Weight } from './generated/ast';
import { astNodesOf, valuesOf } from './syntax/walk';

/**
 * One map for each model and kind of statement, in which the first definition of a name wins. A file sees what it
 * includes and uses, and no more. Langium's own scopes would be searched from end to end for each reference.
 */
export class DftScopeProvider extends DefaultScopeProvider {
  private readonly scopes = new WeakMap<object, Record<string, Scope>>();

  override getScope(context: ReferenceInfo): Scope {
    return this.declarations(context.container, this.reflection.getReferenceType(context));
  }

  /** The statements of one type that `inside` sees: as they are written, unless it is in an expansion itself. */
  declarations(inside: AstNode, type: string): Scope {
    const file = AstUtils.findRootNode(inside);
    const expansion = expansionOf(file);
    const names = expansion?.root === file ? expansion.names : undefined;
    return (remembered(this.scopes, names ?? file, (): Record<string, Scope> => ({}))[type] ??= this.collect(
      file,
      type,
      names,
    ));
  }

  private collect(file: AstNode, type: string, names?: Names): Scope {
    const descriptions = names
      ? Array.from(names.all(type), ({ written, name }) => new Declaration(written, name))
      : declarationsIn(file, type);
    return new MultiMapScope(descriptions, undefined, { caseInsensitive: type === Weight.$type });
  }
}

/** Of the statements that have a name: all, or those of one type. */
export function declarationsIn(file: AstNode, type?: string): AstNodeDescription[] {
  return (valuesOf(file) as AstNode[])
    .filter(({ $type }) => type === undefined || $type === type)
    .filter(isNamed)
    .map((node) => new Declaration(node, node.name));
}

/** Langium's descriptions work out their path and range at once, which is slow. */
class Declaration implements AstNodeDescription {
  readonly type: string;

  constructor(
    readonly node: AstNode,
    readonly name: string,
  ) {
    this.type = node.$type;
  }

  get documentUri(): URI {
    return this.node.$container!.$document!.uri;
  }

  get path(): string {
    return `/${this.node.$containerProperty}@${this.node.$containerIndex}`;
  }

  get nameSegment(): DocumentSegment | undefined {
    return CstUtils.toDocumentSegment(GrammarUtils.findNodeForProperty(this.node.$cstNode, 'name'));
  }
}

/** Langium's references are ten times the size of these, too large for the millions that a file may hold. */
export class DftLinker extends DefaultLinker {
  override buildReference(node: AstNode, key: string, cst: CstNode | undefined, text: string): Reference {
    return new Link(this, node, key, cst, text);
  }

  /** The document, or a file that it leads to, has changed. */
  override unlink(document: SourceDocument): void {
    document.imports = undefined;
    forgetExpansion(document.parseResult.value);
  }
}

/** A node's own references. Langium's `streamReferences` takes several times as long. */
export function linksOf(node: AstNode): Reference[] {
  return valuesOf(node).filter((value): value is Reference => '$refText' in value);
}

const links = new WeakMap<AstNode, readonly Link[]>();

/** Those of a whole file, listed by the first request that needs them, so that diagnostics do not wait for it. */
export function linksIn(file: AstNode): readonly Link[] {
  return remembered(links, file, () => astNodesOf(file).flatMap(linksOf) as Link[]);
}

/** Links when it is first used. */
class Link implements Reference {
  private found: AstNodeDescription | undefined = undefined;

  constructor(
    private readonly linker: DefaultLinker,
    readonly container: AstNode,
    private readonly property: string,
    readonly $refNode: CstNode | undefined,
    readonly $refText: string,
  ) {}

  get ref(): AstNode | undefined {
    return this.$nodeDescription?.node;
  }

  get $nodeDescription(): AstNodeDescription | undefined {
    if (this.found) return this.found;
    const { container, property } = this;
    const found = this.linker.getCandidate({ reference: this, container, property });
    if (isLinkingError(found)) return undefined;
    // Another file may change while this one stays.
    return found.node!.$cstNode!.root === container.$cstNode!.root ? (this.found = found) : found;
  }
}
