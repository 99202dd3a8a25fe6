import type { LangiumDocument } from 'langium';
import { DefaultRenameProvider } from 'langium/lsp';
import {
  LSPErrorCodes,
  type Range,
  type RenameParams,
  ResponseError,
  type TextDocumentPositionParams,
  type TextEdit,
} from 'vscode-languageserver';
import { quoteName } from '../../../common';
import { spelling } from '../../../language/edits';
import { isNode, isWeight } from '../../../language/generated/ast';
import { canonicalName, unescapeName } from '../../../language/names';
import { tokenAt } from '../../../language/source-map';
import { writtenFileOf } from '../../../language/syntax/lexer';
import type { Token } from '../../../language/syntax/token';
import { BUILT_IN_WEIGHTS } from '../../../language/vocabulary';
import type { RenameEdit } from '../../contract';
import { namesAttacker, spellAsValue } from '../requirement-names';
import type { DftLspServices } from '../services';
import { objectionToRename } from './objections';
import { renamingsOf } from './renamings';
import { isLabel, subjectAt } from './subject';

/** Keeps the quotes of each place, renames what is not defined yet, and refuses a name that changes the meaning. */
export class DftRenameProvider extends DefaultRenameProvider {
  constructor(private readonly services: DftLspServices) {
    super(services);
  }

  override prepareRename(document: LangiumDocument, params: TextDocumentPositionParams): Range | undefined {
    const token = this.renamable(document, params);
    if (!token) return undefined;
    // Of `"TCU/glitch boot"`, the template's node gets the new name.
    const [target] = this.references.findDeclarations(token);
    const placeholder = isNode(target) ? target.name : token.image;
    // The placeholder keeps the quotes out of the input box. LSP allows it, though Langium's type does not.
    return { range: token.range, placeholder } as unknown as Range;
  }

  override rename(document: LangiumDocument, params: RenameParams): Promise<RenameEdit | undefined> {
    const token = this.renamable(document, params);
    if (!token) return Promise.resolve(undefined);
    const subject = subjectAt(this.services, token);
    const name = canonicalName(isLabel(subject) ? withoutQuotes(params.newName) : params.newName.trim());
    const objection = objectionToRename(this.services, subject, name);
    if (objection) return Promise.reject(new ResponseError(LSPErrorCodes.RequestFailed, objection));

    const changes: Record<string, TextEdit[]> = { [document.textDocument.uri]: [] };
    for (const { token: place, under } of subject.places) {
      const spell = namesAttacker(place) ? spellAsValue : spelling;
      const newText = isLabel(subject) ? spell(under(name), place.text) : name;
      (changes[writtenFileOf(place.astNode).$document!.textDocument.uri] ??= []).push({
        range: place.range,
        newText,
      });
    }
    return Promise.resolve({ changes, renamings: renamingsOf(this.services, subject, name) });
  }

  private renamable(document: LangiumDocument, { position }: TextDocumentPositionParams): Token | undefined {
    const token = tokenAt(document.parseResult.value, document.textDocument.offsetAt(position));
    const [target] = token ? this.references.findDeclarations(token) : [];
    if (isWeight(target) && BUILT_IN_WEIGHTS.includes(target.name.toLowerCase())) return undefined;
    return target || (token?.step.isReference && !namesAttacker(token)) ? token : undefined;
  }
}

function withoutQuotes(text: string): string {
  const inner = unescapeName(text.slice(1, -1));
  return quoteName(inner) === text ? inner : text;
}
