import { type AstNode, type CstNode, CstUtils, DefaultReferences, stream } from 'langium';
import type { FindReferencesOptions, ReferenceDescription, Stream } from 'langium';
import { DefaultDocumentHighlightProvider } from 'langium/lsp';
import { type DocumentHighlight, DocumentHighlightKind } from 'vscode-languageserver';
import {
  type Attribute,
  type Change,
  type File,
  isAttribute,
  isChange,
  isNode,
  isWeight,
  type Weight,
} from '../../language/generated/ast';
import { linksIn } from '../../language/linking';
import { keyOf } from '../../language/lowering/attributes';
import { changesIn } from '../../language/lowering/defenses';
import { loweringOf } from '../../language/lowering/lower';
import { type Token, tokensOf } from '../../language/syntax/token';

/** An attribute refers to the weight of its name. That is no cross-reference, as most attributes have none. */
export class DftReferences extends DefaultReferences {
  override findDeclarations(source: CstNode): AstNode[] {
    const node = source.astNode;
    const mayNameWeight = isChange(node) || (isAttribute(node) && isNode(node.$container));
    if (!mayNameWeight || source !== tokensOf(node)[0]) return super.findDeclarations(source);
    const weight = weightOf(node);
    return weight ? [weight] : [];
  }

  /** From the tree itself, as the index holds no references. */
  override findReferences(target: AstNode, options: FindReferencesOptions): Stream<ReferenceDescription> {
    const [self] = this.getSelfReferences(target);
    const describe = (source: AstNode, token: CstNode): ReferenceDescription => ({
      ...self,
      sourcePath: this.nodeLocator.getAstNodePath(source),
      segment: CstUtils.toDocumentSegment(token),
    });
    const { file } = loweringOf(target);
    const uses = isWeight(target)
      ? stream(keyedIn(file))
          .filter((attribute) => weightOf(attribute) === target)
          .map((attribute) => describe(attribute, tokensOf(attribute)[0]))
      : stream(linksIn(file))
          .filter(({ ref }) => ref === target)
          .map(({ container, $refNode }) => describe(container, $refNode!));
    return stream(options.includeDeclaration ? [self] : [], uses);
  }
}

/** All that can name a weight: the attributes of nodes, and the changes of defenses. */
export function keyedIn({ nodes, defenses }: File): (Attribute | Change)[] {
  return [...nodes.flatMap(({ attributes }) => attributes), ...changesIn(defenses)];
}

/** Of two declarations of one name the first counts. */
function weightOf(attribute: Attribute | Change): Weight | undefined {
  const key = keyOf(attribute);
  return loweringOf(attribute).file.weights.find(({ name }) => name.toLowerCase() === key);
}

/** Tells a definition from a use. */
export class DftHighlightProvider extends DefaultDocumentHighlightProvider {
  protected override createDocumentHighlight(reference: ReferenceDescription): DocumentHighlight {
    const { Read, Write } = DocumentHighlightKind;
    return {
      range: reference.segment.range,
      kind: reference.sourcePath === reference.targetPath ? Write : Read,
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
