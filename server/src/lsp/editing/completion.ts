import { GrammarAST, type LangiumDocument } from 'langium';
import { type CompletionAcceptor, type CompletionContext, DefaultCompletionProvider } from 'langium/lsp';
import {
  type CompletionItem,
  CompletionItemKind,
  type CompletionList,
  type CompletionParams,
  InsertTextFormat,
  type Position,
  type TextEdit,
} from 'vscode-languageserver';
import { isPath } from '../../language/files/imports';
import { rangeOf } from '../../language/lines';
import { readUpTo } from '../../language/syntax/prefix';
import type { Step } from '../../language/syntax/steps';
import { insertion, type Word, wordAt } from './insertion';
import { offersFor, type Site } from './offers';
import { bindingOffers, pathOffers } from './paths';
import { requirementOffers } from './requirement-help';
import { levelOffers, scaleOffers } from './scale-help';
import type { DftLspServices } from './services';
import { SNIPPETS } from './snippets';
import { unitOffers } from './units';

/** With more than this, the list is narrowed to what has been typed, and the client asks again. */
const MAX_ITEMS = 2000;

/** They come before the attributes, and the rest after them, so that `c` preselects `cost` and not `csp`. */
const USUAL_GATES = ['and', 'or', 'sand'];

type Context = CompletionContext & Site & { readonly word: Word };

/** Starts from what the grammar expects at the cursor. offers.ts has the items for each such feature. */
export class DftCompletionProvider extends DefaultCompletionProvider {
  override readonly completionOptions = { triggerCharacters: ['"', '='] };

  constructor(private readonly services: DftLspServices) {
    super(services);
  }

  override async getCompletion(document: LangiumDocument, params: CompletionParams): Promise<CompletionList> {
    let { items } = (await super.getCompletion(document, params))!;
    const isIncomplete = items.length > MAX_ITEMS;
    if (isIncomplete) {
      const range = { ...(items[0].textEdit as TextEdit).range, end: params.position };
      const typed = document.textDocument.getText(range).replace(/^"/, '').toLowerCase();
      items = items.filter(({ label }) => label.toLowerCase().includes(typed)).slice(0, MAX_ITEMS);
    }
    items.forEach((item, index) => (item.sortText = rankOf(item) + String(index).padStart(4, '0')));
    return { isIncomplete, items };
  }

  /** Langium would parse the text before the cursor alone, in which the lexer cannot tell what each word is. */
  protected override *buildContexts(document: LangiumDocument, position: Position): Generator<Context> {
    const { textDocument } = document;
    const [file, offset] = [document.parseResult.value, textDocument.offsetAt(position)];
    const { cursor, typed } = readUpTo(this.services.parser.Lexer, file, offset) ?? {};
    if (!cursor || !typed) return;
    const word = wordAt(textDocument.getText(), typed, offset);
    // A name that has its closing quote is finished, and Enter must not put another in its place.
    if (word.isFinished) return;
    const { isQuoted } = word;
    const steps = cursor.state.next.filter(({ kind }) => !isQuoted || kind === 'NAME' || kind === 'QUOTED');
    const features = steps.sort((a, b) => Number(a.isKeyword) - Number(b.isKeyword));
    const tokens = cursor.isAtStart ? [] : cursor.tokens.slice(cursor.statement.token);
    const site = { file, tokens, isQuoted, word };
    const place = { offset, position, tokenOffset: typed.offset, tokenEndOffset: typed.end };
    yield { document, textDocument, features, ...site, ...place };
  }

  protected override completionFor(context: Context, step: Step, accept: CompletionAcceptor): void {
    const type = GrammarAST.isCrossReference(step.feature) && step.feature.type.$refText;
    const scope = type ? this.services.references.ScopeProvider.declarations(context.file, type) : undefined;
    const typed = context.textDocument.getText().slice(context.word.offset + 1, context.offset);
    const offers = isPath(step)
      ? pathOffers(step, context.file, typed, this.services.shared.workspace.Disk)
      : [
          ...(step.kind === 'ATTRIBUTE' ? bindingOffers(context) : []),
          ...(requirementOffers(step, context) ??
            levelOffers(step, context) ?? [
              ...offersFor(step, context, scope),
              ...scaleOffers(step, context),
            ]),
          ...unitOffers(step, context, context.word.offset),
          ...(step.kind === 'toplevel' ? SNIPPETS : []),
        ];
    // The matching is left to the client.
    for (const { label, kind, detail, text = label, help } of offers) {
      const documentation = help && { kind: 'markdown' as const, value: help };
      const filterText = context.isQuoted ? text : label;
      const { span, newText, insertTextFormat } =
        kind === CompletionItemKind.Snippet
          ? {
              span: context.word,
              newText: text + (context.word.separator && '\n'),
              insertTextFormat: InsertTextFormat.Snippet,
            }
          : insertion(context.word, text);
      const textEdit = { range: rangeOf(context.textDocument, span), newText };
      accept(context, { label, kind, detail, filterText, documentation, textEdit, insertTextFormat });
    }
  }

  /** The items are whole. Langium would copy each of thousands into a much larger object. */
  protected override fillCompletionItem(_context: Context, item: CompletionItem): CompletionItem {
    return item;
  }
}

function rankOf({ label, kind }: CompletionItem): number {
  const isUnusual = kind === CompletionItemKind.Operator && !USUAL_GATES.includes(label);
  return isUnusual || kind === CompletionItemKind.Snippet ? 1 : 0;
}
