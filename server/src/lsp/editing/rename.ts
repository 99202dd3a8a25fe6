import type { LangiumDocument } from 'langium';
import type { RenameProvider } from 'langium/lsp';
import { LSPErrorCodes, type Position, type Range, ResponseError } from 'vscode-languageserver';
import { canonicalName, code, named, quoteName, unescapeName } from '../../language/names';
import { spelling } from '../../language/spelling';
import { isIdentifier } from '../../language/syntax/characters';
import { BUILT_IN_WEIGHTS, KNOWN_ATTRIBUTES } from '../../language/vocabulary';
import { TIME, totalOf } from '../../model';
import { syntaxOf } from './reading';
import { keyOf, type Occurrence, occurrenceAt, occurrencesOf } from './symbols';

export const rename: RenameProvider = {
  prepareRename(document, { position }) {
    const token = renamableAt(document, position)?.token;
    // The placeholder keeps the quotes out of the input box. LSP allows it, though Langium's type does not.
    return token && ({ range: token.range, placeholder: token.image } as unknown as Range);
  },

  rename(document, { position, newName }) {
    const here = renamableAt(document, position);
    if (!here) return undefined;
    const isLabel = here.kind === 'node' || here.kind === 'defense';
    const name = canonicalName(isLabel ? withoutQuotes(newName) : newName.trim());
    const objection =
      (isLabel ? objectionToLabel(name) : objectionToIdentifier(document, here, name)) ??
      clash(document, here, name);
    if (objection) throw new ResponseError(LSPErrorCodes.RequestFailed, objection);
    const edits = occurrencesOf(document, here.kind, here.key).map(({ token }) => ({
      range: token.range,
      newText: isLabel ? spelling(name, token) : name,
    }));
    return { changes: { [document.textDocument.uri]: edits } };
  },
};

/** An attribute can be renamed only when it is a weight that the file declares. */
function renamableAt(document: LangiumDocument, position: Position): Occurrence | undefined {
  const here = occurrenceAt(document, position);
  if (here?.kind !== 'weight') return here;
  const isDeclared = occurrencesOf(document, here.kind, here.key).some(({ isDefinition }) => isDefinition);
  return isDeclared && !BUILT_IN_WEIGHTS.includes(here.key) ? here : undefined;
}

function withoutQuotes(text: string): string {
  const inner = unescapeName(text.slice(1, -1));
  return quoteName(inner) === text ? inner : text;
}

function objectionToLabel(name: string): string | undefined {
  if (name === '') return 'A name cannot be empty.';
  return /[\r\n]/.test(name) ? 'A name cannot span lines.' : undefined;
}

function objectionToIdentifier(
  document: LangiumDocument,
  { kind }: Occurrence,
  name: string,
): string | undefined {
  if (!isIdentifier(name))
    return `The name of a ${kind} holds letters, digits and _, and does not start with a digit.`;
  const { weights, parameters } = syntaxOf(document).value;
  const isTaken =
    kind === 'weight'
      ? KNOWN_ATTRIBUTES.includes(name.toLowerCase()) ||
        parameters.some((parameter) => parameter.name === totalOf(name))
      : name.toLowerCase() === 'inf' ||
        [TIME, ...BUILT_IN_WEIGHTS, ...weights.map((weight) => weight.name)].map(totalOf).includes(name);
  return isTaken ? `${code(name)} has a meaning already, so it cannot name a ${kind}.` : undefined;
}

/** Why the new name would change what the file means. */
function clash(document: LangiumDocument, here: Occurrence, name: string): string | undefined {
  if (syntaxOf(document).skipped.has(here.token.image)) {
    return `${named(here.token.image)} also stands in a statement with a syntax error. Mend that first.`;
  }
  const key = keyOf(here.kind, name);
  const defines = (other: string): boolean =>
    occurrencesOf(document, here.kind, other).some(({ isDefinition }) => isDefinition);
  return key !== here.key && defines(key) && defines(here.key)
    ? `There is a ${here.kind} ${named(name)} already.`
    : undefined;
}
