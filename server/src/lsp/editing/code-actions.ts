import type { LangiumDocument } from 'langium';
import type { CodeActionProvider } from 'langium/lsp';
import {
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  type Diagnostic,
} from 'vscode-languageserver';
import { sign } from '../../geometry';
import { addingStatement, makingParameter, spelling, typedValue } from '../../language/edits';
import { filesOf } from '../../language/files/expansion';
import { nameOfFile } from '../../language/files/imports';
import { type File, isAttribute, isNode, isRequirement } from '../../language/generated/ast';
import { lineEndOf, rangeOf } from '../../language/lines';
import { numberOf } from '../../language/lowering/evaluate';
import { loweringOf } from '../../language/lowering/lower';
import { typedRange } from '../../language/lowering/ranges';
import { settingOf } from '../../language/lowering/attributes';
import { WAIVED } from '../../language/lowering/requirement-settings';
import { type Fix, inserting, type Problem } from '../../language/problem';
import { tokenAt } from '../../language/source-map';
import { lexedOf } from '../../language/syntax/lexer';
import { tokensOf } from '../../language/syntax/token';
import { TYPO } from '../../language/validation/fixes';
import { SHOW_ATTACK, UNMET_REQUIREMENT } from '../contract';
import { undefinedNodes } from './references';
import type { DftLspServices } from './services';

/** A selection of the whole file should not open a menu of a thousand entries. */
const MAX_PROBLEMS_FIXED = 20;

/** Offers the fixes that language/validation/fixes.ts has for each code, and a few that span the file. */
export class DftCodeActionProvider implements CodeActionProvider {
  constructor(private readonly services: DftLspServices) {}

  getCodeActions(document: LangiumDocument<File>, { range, context }: CodeActionParams): CodeAction[] {
    const { parseResult, textDocument } = document;
    if (context.only && !context.only.includes(CodeActionKind.QuickFix)) return [];
    const file = parseResult.value;
    const validator = this.services.validation.DocumentValidator;
    const actionOf = (fix: Fix, problem?: Problem): CodeAction => {
      const other = filesOf(file).find((each) => nameOfFile(each) === fix.file);
      const edited = other?.$document!.textDocument ?? textDocument;
      const edits = fix.edits.map((edit) => ({ range: rangeOf(edited, edit), newText: edit.text }));
      return {
        title: fix.title,
        kind: CodeActionKind.QuickFix,
        diagnostics: problem && [validator.diagnosticOf(file, problem)],
        // An editor applies a preferred fix unasked, and to leave input out is for the user to decide.
        isPreferred: problem?.fixes.length === 1 && problem.fixes[0] === fix && !fix.leavesOut,
        edit: { changes: { [edited.uri]: edits } },
      };
    };

    const [from, to] = [textDocument.offsetAt(range.start), textDocument.offsetAt(range.end)];
    const problems = validator.shownIn(file);
    const here = problems.filter(({ offset, end }) => offset <= to && end >= from);
    const actions = here.slice(0, MAX_PROBLEMS_FIXED).flatMap((problem) => {
      return [...problem.fixes, ...everywhere(problems, problem)].map((fix) => actionOf(fix, problem));
    });
    const leaves = here.some((problem) => problem.code === 'undefined-node') ? allMissingLeaves(file) : [];
    const unmet = context.diagnostics.filter(({ code }) => code === UNMET_REQUIREMENT);
    const waivers = unmet.flatMap((warning) => waiving(file, textDocument.offsetAt(warning.range.start)));
    return [
      ...unmet.flatMap((warning) => showingAttack(textDocument.uri, warning)),
      ...actions,
      ...[...waivers, ...leaves, ...numberToParameter(file, from)].map((fix) => actionOf(fix)),
    ];
  }
}

/** Only the extension's warnings have the data. */
function showingAttack(uri: string, warning: Diagnostic): CodeAction[] {
  const data: unknown = warning.data;
  if (!Array.isArray(data)) return [];
  const title = 'Show the scenario that breaks it';
  const command = { title, command: SHOW_ATTACK, arguments: [uri, ...(data as unknown[])] };
  return [{ title, kind: CodeActionKind.QuickFix, diagnostics: [warning], command }];
}

/** The reason is left empty, which is an error until the user gives one. */
function waiving(file: File, offset: number): Fix[] {
  const requirement = tokenAt(file, offset)?.astNode;
  if (!isRequirement(requirement) || settingOf(requirement, WAIVED)) return [];
  return [inserting('Waive it, and give a reason', tokensOf(requirement).at(-2)!.end, ` ${WAIVED}=""`)];
}

/** One fix for all typos of a kind, as in a text with typographic quotes, or for an attribute that every leaf has. */
function everywhere(problems: readonly Problem[], { code, fixes }: Problem): Fix[] {
  if (fixes.some(({ file }) => file)) return [];
  const chosen = code === TYPO && fixes.length === 1 ? fixes[0] : fixes.find((fix) => fix.leavesOut);
  if (!chosen) return [];
  const { title } = chosen;
  const ofKind = problems.filter((problem) => problem.code === code);
  const alike = ofKind.flatMap((problem) => problem.fixes.filter((fix) => fix.title === title));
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
    typedRange(attribute) ||
    (role === 'timing' && owner.gate) ||
    lexedOf(file).incomplete.has(owner.$cstNode!.offset)
  )
    return [];
  const range = sign(value) < 0 ? ' in [-inf, inf]' : '';
  return [makingParameter(attribute, `${range}; // was ${typedValue(attribute)}`)];
}
