import { type AstNode, type CstNode, CstUtils, DefaultReferences, stream, UriUtils } from 'langium';
import type { FindReferencesOptions, ReferenceDescription, Stream } from 'langium';
import { DefaultDocumentHighlightProvider } from 'langium/lsp';
import { type DocumentHighlight, DocumentHighlightKind } from 'vscode-languageserver';
import { type Import, isPath, targetOf } from '../../language/files/imports';
import { type File, isUnitDeclaration } from '../../language/generated/ast';
import { linksIn } from '../../language/linking';
import { lexedOf, writtenFileOf } from '../../language/syntax/lexer';
import { type Token, tokensOf } from '../../language/syntax/token';
import { filesNaming, namedByKey, occurrencesIn, reachOf, weightOf } from './occurrences';
import { attackerAt, namesAttacker } from './requirement-names';
import { scalePartAt } from './scale-names';
import type { DftLspServices } from './services';

/** The key of an attribute names a weight or a template's parameter. That is no cross-reference, as most name none. */
export class DftReferences extends DefaultReferences {
  constructor(private readonly services: DftLspServices) {
    super(services);
  }

  override findDeclarations(source: CstNode): AstNode[] {
    const node = source.astNode;
    if (isUnitDeclaration(node) && source === tokensOf(node)[1]) return [weightOf(node) ?? []].flat();
    if (namesAttacker(source as Token)) return [attackerAt(source as Token) ?? []].flat();
    const named =
      (source === tokensOf(source.astNode)[0] && namedByKey(source.astNode)) || scalePartAt(source as Token);
    return named ? [named] : super.findDeclarations(source);
  }

  /** A path leads to the first statement of its file. */
  override findDeclarationNodes(source: Token): CstNode[] {
    if (!isPath(source.step)) return super.findDeclarationNodes(source);
    const target = targetOf(source.astNode as Import);
    return typeof target === 'string' ? [] : lexedOf(target.parseResult.value).tokens.slice(0, 1);
  }

  /** From the trees themselves, as the index holds no references. */
  override findReferences(target: AstNode, options: FindReferencesOptions): Stream<ReferenceDescription> {
    const { ImportGraph: graph } = this.services.shared.workspace;
    const { same, roots } = reachOf(target, (file) => graph.dependentsOf(file));
    const isWanted = ({ $document }: File): boolean =>
      !options.documentUri || UriUtils.equals($document!.uri, options.documentUri);
    const [self] = this.getSelfReferences(target);
    const uses = filesNaming(target, roots)
      .filter(isWanted)
      .flatMap((file) =>
        occurrencesIn(file, same).map(({ token }): ReferenceDescription => {
          const [sourceUri, sourcePath] = [
            file.$document!.uri,
            this.nodeLocator.getAstNodePath(token.astNode),
          ];
          return { ...self, sourceUri, sourcePath, segment: CstUtils.toDocumentSegment(token), local: false };
        }),
      );
    const definitions = [...same].filter(
      (each) => options.includeDeclaration && isWanted(writtenFileOf(each)),
    );
    return stream(
      definitions.flatMap((each) => this.getSelfReferences(each)),
      uses,
    );
  }
}

/** Tells a definition from a use. */
export class DftHighlightProvider extends DefaultDocumentHighlightProvider {
  protected override createDocumentHighlight(reference: ReferenceDescription): DocumentHighlight {
    const { Read, Write } = DocumentHighlightKind;
    return {
      range: reference.segment.range,
      kind: reference.local ? Write : Read,
    };
  }
}

/** Each place where a name stands for a node that no statement defines, in the order of the text. */
export function undefinedNodes(file: AstNode): Token[] {
  const missing = linksIn(file).filter(({ ref }) => !ref);
  return missing
    .map(({ $refNode }) => $refNode as Token)
    .filter(({ kind }) => kind === 'NAME')
    .sort((a, b) => a.offset - b.offset);
}
