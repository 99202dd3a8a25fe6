// Why a new name is refused.
import { firstFound } from '../../../common';
import { nameOfFile } from '../../../language/files/imports';
import { type File, isParameter, isWeight } from '../../../language/generated/ast';
import { loweringOf } from '../../../language/lowering/lower';
import { code, named } from '../../../language/names';
import { isIdentifier } from '../../../language/syntax/lexeme';
import { lexedOf, writtenFileOf } from '../../../language/syntax/lexer';
import { tokensOf } from '../../../language/syntax/token';
import { objectionTo } from '../../../language/validation/declarations';
import { IMPACT, KNOWN_ATTRIBUTES } from '../../../language/vocabulary';
import { POTENTIAL, RISK, shortName, totalOf } from '../../../model';
import { isScalePart, objectionToScaleName } from '../scale-names';
import type { DftLspServices } from '../services';
import { definitionIn, isLabel, namesIn, type Subject, usesOf } from './subject';

/** Undefined if every model that holds the subject would mean the same under the new name. */
export function objectionToRename(
  services: DftLspServices,
  subject: Subject,
  name: string,
): string | undefined {
  return (
    objectionToSpelling(subject, name) ??
    objectionOfLibrary(services, subject) ??
    firstFound(subject.files, (file) => objectionOfSyntax(file, subject, name)) ??
    firstFound(subject.files, (file) => clash(services, file, subject, name))
  );
}

function objectionToSpelling(subject: Subject, name: string): string | undefined {
  if (name === '') return 'A name cannot be empty.';
  if (/[\r\n]/.test(name)) return 'A name cannot span lines.';
  if (isLabel(subject) || isIdentifier(name)) return undefined;
  return 'This name holds letters, digits and _, and does not start with a digit.';
}

function objectionOfLibrary(services: DftLspServices, { name, same }: Subject): string | undefined {
  const { ImportGraph: graph } = services.shared.workspace;
  const isShipped = [...same].some((each) => graph.isLibrary(writtenFileOf(each).$document!));
  return isShipped
    ? `${named(name)} is a library's. To change it, copy the library into your folder.`
    : undefined;
}

/** Two things with one name would become one, in the model of this file. */
function clash(services: DftLspServices, file: File, subject: Subject, name: string): string | undefined {
  const { kind, target, same } = subject;
  if (isScalePart(target)) return objectionToScaleName(file, target, name);
  const where = file === subject.files[0] ? '' : ` in ${shortName(nameOfFile(file))}`;
  for (const [before, after] of namesIn(file, subject, name)) {
    const other = definitionIn(services, file, kind, after);
    if (other && !same.has(other)) return `There is a ${kind} ${named(after)}${where} already.`;
    const use = other || after === before ? undefined : usesOf(file, kind, after).at(0);
    if (use)
      return `${named(after)} is used on line ${use.range.start.line + 1}${where} already, so the two would become one.`;
  }
  const hasTotal = loweringOf(file).file.parameters.some((each) => each.name === totalOf(name));
  const isKnown =
    isWeight(target) && (hasTotal || KNOWN_ATTRIBUTES.includes(name.toLowerCase()) || isRated(file, name));
  // The keyword would be read as the node from then on.
  const laterClauses = file.defenses.flatMap(({ clauses }) => clauses.slice(1));
  if (kind === 'node' && laterClauses.some((clause) => tokensOf(clause)[0].image === name))
    return `${code(name)} starts a clause of a defense here, so it cannot name a node.`;
  if (kind === 'parameter' && hidesUnit(file, name))
    return `${code(`/${name}`)} is the unit of a rate here, and would then divide by the parameter.`;
  const isInfinity = kind === 'parameter' && name.toLowerCase() === 'inf';
  if (name === subject.name) return undefined;
  if (isKnown || isInfinity || (isParameter(target) && objectionTo(name, target)))
    return `${code(name)} has a meaning already, so it cannot name a ${kind}.`;
  return undefined;
}

/** Whether a weight of this name would clash with the ratings and the goals of the file's model. */
function isRated(file: File, name: string): boolean {
  const { ratings, hasGoals } = loweringOf(file).attributes.scales;
  const taken = [
    ...ratings.keys(),
    ...(ratings.size > 0 ? [POTENTIAL] : []),
    ...(hasGoals ? [IMPACT, RISK] : []),
  ];
  return taken.includes(name.toLowerCase());
}

function hidesUnit(file: File, name: string): boolean {
  const { tokens } = lexedOf(file);
  return tokens.some(
    ({ kind, image }, at) => kind === 'UNIT' && image === name && tokens[at - 1].kind === '/',
  );
}

/** What the lexer has skipped is in no reference, so neither name may stand there. */
function objectionOfSyntax(file: File, subject: Subject, name: string): string | undefined {
  const { kind } = subject;
  const fold = (word: string): string => (kind === 'weight' ? word.toLowerCase() : word);
  const skipped = new Set([...lexedOf(file).skipped].map(fold));
  if (skipped.size === 0) return undefined;
  const hidden = namesIn(file, subject, name)
    .flat()
    .find((word) => skipped.has(fold(word)));
  return hidden && `${named(hidden)} also stands in a statement with a syntax error. Mend that first.`;
}
