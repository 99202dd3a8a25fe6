import type {
  AstNode,
  AstNodeDescription,
  CstNode,
  LangiumDocument,
  LinkingError,
  Reference,
  ReferenceInfo,
} from 'langium';
import { AstUtils, DefaultLinker, DefaultScopeProvider, MultiMapScope, type Scope } from 'langium';
import { isLinkingError, isNamed } from 'langium';
import { Weight } from './generated/ast';
import { astNodesOf } from './syntax/walk';

/**
 * One map for each file and kind of statement, in which the first definition of a name wins. No name is seen
 * from another file. Langium's own scopes would be searched from end to end for each reference.
 */
export class DftScopeProvider extends DefaultScopeProvider {
  private readonly files = new WeakMap<AstNode, Record<string, Scope>>();

  override getScope(context: ReferenceInfo): Scope {
    return this.declarations(context.container, this.reflection.getReferenceType(context));
  }

  /** The statements of one type in the file that holds `inside`. */
  declarations(inside: AstNode, type: string): Scope {
    const file = AstUtils.findRootNode(inside);
    if (!this.files.has(file)) this.files.set(file, {});
    return (this.files.get(file)![type] ??= this.collect(file, type));
  }

  private collect(file: AstNode, type: string): Scope {
    const statements = AstUtils.streamContents(file).filter(({ $type }) => $type === type);
    // Without the ranges that Langium's descriptions have, which are slow to make.
    const descriptions = statements.filter(isNamed).map((node) => {
      const path = `/${node.$containerProperty}@${node.$containerIndex}`;
      return { node, name: node.name, type, documentUri: file.$document!.uri, path };
    });
    return new MultiMapScope(descriptions, undefined, { caseInsensitive: type === Weight.$type });
  }
}

/** Langium's references are ten times the size of these, too large for the millions that a file may hold. */
export class DftLinker extends DefaultLinker {
  override buildReference(node: AstNode, key: string, cst: CstNode | undefined, text: string): Reference {
    return new Link(this, node, key, cst, text);
  }

  override link(document: LangiumDocument): Promise<void> {
    for (const node of astNodesOf(document.parseResult.value))
      for (const key in node) {
        const value: unknown = node[key as keyof AstNode];
        for (const link of Array.isArray(value) ? (value as unknown[]) : [value])
          if (link instanceof Link) this.doLink(link.info, document);
      }
    return Promise.resolve();
  }
}

/** Links when it is first used. Langium's build reads and resets the two fields with an underscore. */
export class Link implements Reference {
  _ref: AstNode | LinkingError | undefined = undefined;
  _nodeDescription: AstNodeDescription | undefined = undefined;

  constructor(
    private readonly linker: DefaultLinker,
    private readonly container: AstNode,
    private readonly property: string,
    readonly $refNode: CstNode | undefined,
    readonly $refText: string,
  ) {}

  get info(): ReferenceInfo {
    return { reference: this, container: this.container, property: this.property };
  }

  get ref(): AstNode | undefined {
    return this.$nodeDescription?.node;
  }

  get error(): LinkingError | undefined {
    return isLinkingError(this._ref) ? this._ref : undefined;
  }

  get $nodeDescription(): AstNodeDescription | undefined {
    if (this._nodeDescription || this._ref) return this._nodeDescription;
    const found = this.linker.getCandidate(this.info);
    return isLinkingError(found) ? undefined : (this._nodeDescription = found);
  }
}
