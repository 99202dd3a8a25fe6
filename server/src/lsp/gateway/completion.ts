import {
  type CompletionClientCapabilities as Support,
  type CompletionItem,
  CompletionItemKind,
  type CompletionList,
  InsertTextFormat,
} from 'vscode-languageserver';
import { plainText, prefersMarkdown } from './markup';

/** The fields of an item that a client gets only if it says that it knows them. */
const EXTRAS = [
  ['insertTextMode', 'insertTextModeSupport'],
  ['commitCharacters', 'commitCharactersSupport'],
  ['deprecated', 'deprecatedSupport'],
  ['labelDetails', 'labelDetailsSupport'],
  ['preselect', 'preselectSupport'],
  ['tags', 'tagSupport'],
] as const;

export function fitCompletion(
  result: CompletionItem[] | CompletionList,
  support?: Support,
): CompletionItem[] | CompletionList {
  const unknown = EXTRAS.filter(([, flag]) => !support?.completionItem?.[flag]).map(([field]) => field);
  const fitAll = (items: CompletionItem[]): CompletionItem[] =>
    items.map((item) => fitItem(item, unknown, support));
  return Array.isArray(result) ? fitAll(result) : { ...result, items: fitAll(result.items) };
}

/** Sets only what must change, as a list can have thousands of items. */
function fitItem(item: CompletionItem, unknown: (keyof CompletionItem)[], support?: Support): CompletionItem {
  const { kind, documentation, insertText, textEdit } = item;
  const can = support?.completionItem;
  const fitted = { ...item };
  for (const field of unknown) if (field in item) delete fitted[field];
  // A client that lists its kinds copes with any other. One that does not knows those up to `Reference`.
  if (!support?.completionItemKind?.valueSet && (kind ?? 0) > CompletionItemKind.Reference)
    fitted.kind = CompletionItemKind.Text;
  if (typeof documentation === 'object' && !prefersMarkdown(can?.documentationFormat))
    fitted.documentation = plainText(documentation);
  if (textEdit && !('range' in textEdit) && !can?.insertReplaceSupport)
    fitted.textEdit = { range: textEdit.replace, newText: textEdit.newText };
  if (item.insertTextFormat === InsertTextFormat.Snippet && !can?.snippetSupport) {
    fitted.insertTextFormat = undefined;
    fitted.insertText = insertText && withoutTabStops(insertText);
    fitted.textEdit &&= { ...fitted.textEdit, newText: withoutTabStops(fitted.textEdit.newText) };
  }
  return fitted;
}

/** An escaped character, `${1|first,other|}`, `$1` or `${1}`, the opening `${1:` of a placeholder, or a `}`. */
const SNIPPET_SYNTAX = /\\([$}\\])|\$\{\d+\|([^,|]*).*?\|\}|\$\d+|\$\{\d+\}|(\$\{\d+:)|\}/g;

/** What a snippet inserts when the user accepts every default. */
function withoutTabStops(snippet: string): string {
  let open = 0;
  return snippet.replace(SNIPPET_SYNTAX, (match, escaped?: string, choice?: string, opening?: string) => {
    if (opening) open++;
    else if (match === '}' && open === 0) return match;
    else if (match === '}') open--;
    return escaped ?? choice ?? '';
  });
}
