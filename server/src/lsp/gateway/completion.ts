import {
  type CompletionClientCapabilities as Support,
  type CompletionItem,
  CompletionItemKind,
  type CompletionList,
  InsertTextFormat,
} from 'vscode-languageserver';
import { plainText, prefersMarkdown } from './markup';

export function fitCompletion(
  result: CompletionItem[] | CompletionList,
  support?: Support,
): CompletionItem[] | CompletionList {
  const fitAll = (items: CompletionItem[]): CompletionItem[] => items.map((item) => fitItem(item, support));
  return Array.isArray(result) ? fitAll(result) : { ...result, items: fitAll(result.items) };
}

function fitItem(item: CompletionItem, support?: Support): CompletionItem {
  const { kind, documentation, insertText, textEdit } = item;
  const can = support?.completionItem;
  const flattens = item.insertTextFormat === InsertTextFormat.Snippet && !can?.snippetSupport;
  const inserted = (text: string): string => (flattens ? withoutTabStops(text) : text);
  // A client that lists its kinds copes with any other. One that does not knows those up to `Reference`.
  const isKnown = support?.completionItemKind?.valueSet || (kind ?? 0) <= CompletionItemKind.Reference;
  // On a list of a thousand names, a spread that adds fields takes several times as long.
  return Object.assign({}, item, {
    kind: isKnown ? kind : CompletionItemKind.Text,
    documentation:
      typeof documentation === 'object' && !prefersMarkdown(can?.documentationFormat)
        ? plainText(documentation)
        : documentation,
    insertTextFormat: flattens ? undefined : item.insertTextFormat,
    insertText: insertText && inserted(insertText),
    textEdit: textEdit && {
      ...('range' in textEdit || can?.insertReplaceSupport ? textEdit : { range: textEdit.replace }),
      newText: inserted(textEdit.newText),
    },
    insertTextMode: can?.insertTextModeSupport ? item.insertTextMode : undefined,
    commitCharacters: can?.commitCharactersSupport ? item.commitCharacters : undefined,
    deprecated: can?.deprecatedSupport ? item.deprecated : undefined,
    labelDetails: can?.labelDetailsSupport ? item.labelDetails : undefined,
    preselect: can?.preselectSupport ? item.preselect : undefined,
    tags: can?.tagSupport ? item.tags : undefined,
  });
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
