import {
  type CompletionClientCapabilities as Support,
  type CompletionItem,
  CompletionItemKind,
  type CompletionList,
  InsertTextFormat,
} from 'vscode-languageserver';
import { plainText, prefersMarkdown } from './markup';

export function fitCompletion(list: CompletionList, support?: Support): CompletionList {
  const fits = ({ kind }: CompletionItem): boolean =>
    kind !== CompletionItemKind.Snippet || support?.completionItem?.snippetSupport === true;
  return { ...list, items: list.items.filter(fits).map((item) => fitItem(item, support)) };
}

function fitItem(item: CompletionItem, support?: Support): CompletionItem {
  const { kind, documentation, textEdit } = item;
  const can = support?.completionItem;
  const fitted = { ...item };
  // A client that lists its kinds copes with any other. One that does not knows those up to `Reference`.
  if (!support?.completionItemKind?.valueSet && (kind ?? 0) > CompletionItemKind.Reference)
    fitted.kind = CompletionItemKind.Text;
  if (typeof documentation === 'object' && !prefersMarkdown(can?.documentationFormat))
    fitted.documentation = plainText(documentation);
  if (textEdit && item.insertTextFormat === InsertTextFormat.Snippet && !can?.snippetSupport) {
    fitted.insertTextFormat = undefined;
    // What is left has only escaped characters, and `$0` for the cursor.
    fitted.textEdit = { ...textEdit, newText: textEdit.newText.replace(/\\([$}\\])|\$0/g, '$1') };
  }
  return fitted;
}
