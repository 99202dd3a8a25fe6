import type { LangiumDocument } from 'langium';
import { type Reading, readSyntax } from '../../language/read';
import { parse, type Syntax } from '../../language/syntax/parser';

const readings = new WeakMap<Syntax, Reading>();

/** The syntax of the text as it is now: a request can overtake the build that an edit has started. */
export function syntaxOf(document: LangiumDocument): Syntax {
  const text = document.textDocument.getText();
  if (document.parseResult.value.$cstNode?.root.fullText !== text) {
    document.parseResult = parse(text);
    Object.assign(document.parseResult.value, { $document: document });
  }
  return document.parseResult as Syntax;
}

/** The problems, the model and the source map of a document, worked out once for each text. */
export function readingOf(document: LangiumDocument): Reading {
  const syntax = syntaxOf(document);
  let reading = readings.get(syntax);
  if (!reading) readings.set(syntax, (reading = readSyntax(syntax)));
  return reading;
}
