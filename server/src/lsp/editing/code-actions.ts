import type { LangiumDocument } from 'langium';
import type { CodeActionProvider } from 'langium/lsp';
import { type CodeAction, CodeActionKind, type CodeActionParams } from 'vscode-languageserver';
import { printNumber, sign } from '../../geometry';
import { addingStatement, spelling } from '../../language/edits';
import { type File, isAttribute, isNode } from '../../language/generated/ast';
import { lineEndOf, rangeOf } from '../../language/lines';
import { numberOf, termsOf } from '../../language/lowering/evaluate';
import { loweringOf } from '../../language/lowering/lower';
import { code } from '../../language/names';
import type { Fix, Problem } from '../../language/problem';
import { tokenAt } from '../../language/source-map';
import { isIdentifier } from '../../language/syntax/lexeme';
import { lexedOf } from '../../language/syntax/lexer';
import { TYPO } from '../../language/validation/fixes';
import { undefinedNodes } from './references';
import type { DftLspServices } from './services';

/** A selection of the whole file should not open a menu of a thousand entries. */
const MAX_PROBLEMS_FIXED = 20;
const LONGEST_STEM = 40;

/** Offers the fixes that language/validation/fixes.ts has for each code, and a few that span the file. */
export class DftCodeActionProvider implements CodeActionProvider {
  constructor(private readonly services: DftLspServices) {}

  getCodeActions(document: LangiumDocument<File>, { range, context }: CodeActionParams): CodeAction[] {
    const { parseResult, textDocument } = document;
    if (context.only && !context.only.includes(CodeActionKind.QuickFix)) return [];
    const file = parseResult.value;
    const validator = this.services.validation.DocumentValidator;
    const actionOf = (fix: Fix, problem?: Problem): CodeAction => {
      const edits = fix.edits.map((edit) => ({ range: rangeOf(textDocument, edit), newText: edit.text }));
      return {
        title: fix.title,
        kind: CodeActionKind.QuickFix,
        diagnostics: problem && [validator.diagnosticOf(file, problem)],
        isPreferred: problem?.fixes.length === 1 && problem.fixes[0] === fix,
        edit: { changes: { [textDocument.uri]: edits } },
      };
    };

    const [from, to] = [textDocument.offsetAt(range.start), textDocument.offsetAt(range.end)];
    const here = validator.check(file).problems.filter(({ offset, end }) => offset <= to && end >= from);
    const actions = here.slice(0, MAX_PROBLEMS_FIXED).flatMap((problem) => {
      return [...problem.fixes, ...everywhere(file, problem)].map((fix) => actionOf(fix, problem));
    });
    const leaves = here.some((problem) => problem.code === 'undefined-node') ? allMissingLeaves(file) : [];
    return actions.concat([...leaves, ...numberToParameter(file, from)].map((fix) => actionOf(fix)));
  }
}

/** One fix for all typos of a kind, as in a text that a word processor has given typographic quotes. */
function everywhere(file: File, { code, fixes }: Problem): Fix[] {
  if (code !== TYPO || fixes.length !== 1) return [];
  const [{ title }] = fixes;
  const alike = lexedOf(file).typos.flatMap((typo) => typo.fixes.filter((fix) => fix.title === title));
  const edits = alike.flatMap((fix) => fix.edits);
  return alike.length > 1 ? [{ title: `${title} in all ${alike.length} places`, edits }] : [];
}

/** For a tree that is written from the top down. */
function allMissingLeaves(file: File): Fix[] {
  const { typos, text } = lexedOf(file);
  const leaves = new Map(undefinedNodes(file).map((use) => [use.image, `${spelling(use.image, use.text)};`]));
  // After a syntax error, a name may only seem to be undefined.
  if (typos.length > 0 || leaves.size < 2) return [];
  const statements = [...leaves.values()].join(lineEndOf(text));
  return [addingStatement(file, `Create all ${leaves.size} missing leaves`, statements, file.nodes.at(-1))];
}

/** Replaces the constant time or weight at the offset by a new parameter, and keeps the number in a comment. */
function numberToParameter(file: File, offset: number): Fix[] {
  const attribute = tokenAt(file, offset)?.astNode;
  if (!isAttribute(attribute) || !isNode(attribute.$container)) return [];
  const owner = attribute.$container;
  const role = loweringOf(file).attributes.roleOf(attribute);
  const value = numberOf(attribute);
  if (
    !value ||
    !role ||
    (role === 'timing' && owner.gate) ||
    lexedOf(file).incomplete.has(owner.$cstNode!.offset)
  )
    return [];

  const start = owner.name.slice(0, LONGEST_STEM);
  const letters = start.replace(/./gsu, (char) => (isIdentifier(`_${char}`) ? char : '_'));
  const stem = `${attribute.key.toLowerCase()}_${letters}`.replace(/_+/g, '_').replace(/_$/, '');
  const taken = new Set(file.parameters.map((parameter) => parameter.name));
  let name = stem;
  for (let count = 2; taken.has(name); count++) name = `${stem}_${count}`;
  const number = printNumber(value, 'readable');
  const statement = `param ${name}${sign(value) < 0 ? ' in [-inf, inf]' : ''}; // was ${number}`;
  const title = `Turn ${code(number)} into the parameter ${code(name)}`;
  const fix = addingStatement(file, title, statement, file.parameters.at(-1));
  fix.edits.push({ offset: termsOf(attribute)[0].offset, end: attribute.$cstNode!.end, text: name });
  return [fix];
}
