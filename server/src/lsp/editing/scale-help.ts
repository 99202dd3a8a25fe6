// Completion and hover help for ratings, impacts and the bounds of attackers.
import { CompletionItemKind as Kind } from 'vscode-languageserver';
import { printNumber, type Rational } from '../../geometry';
import { isBand, isRating } from '../../language/generated/ast';
import { boundableIn } from '../../language/lowering/attackers';
import { loweringOf } from '../../language/lowering/lower';
import { code } from '../../language/names';
import { isIdentifier } from '../../language/syntax/lexeme';
import type { Step } from '../../language/syntax/steps';
import { type Token, tokensOf } from '../../language/syntax/token';
import { IMPACT } from '../../language/vocabulary';
import { type Impact, POTENTIAL, type Rating, type WrittenModel } from '../../model';
import { isLevel, isScalePart, scalePartAt } from './scale-names';
import type { Offer, Site } from './offers';

const IMPACT_HELP = 'Makes the node a goal. With the feasibility of its easiest attack, this gives its risk.';
const POTENTIAL_HELP = 'The sum of an attack’s ratings, each of which is the highest among its steps.';
const FROM_HELP = 'The lowest potential in this band. It ends where the next one starts.';

const word = (points: Rational): string => printNumber(points, 'grouped');

function ratingHelp({ levels }: Rating): string {
  const all = [...levels].map(([level, points]) => `${code(level)} ${word(points)}`);
  return `A rating: ${all.join(', ')}. An attack has the highest among its steps.`;
}

function impactHelp({ risks }: Impact): string {
  return `An impact. Its risk, by feasibility: ${[...risks].map(([band, risk]) => `${code(band)} ${risk}`).join(', ')}.`;
}

function bandHelp({ bands = [] }: WrittenModel, name: string): string | undefined {
  const at = bands.findIndex((band) => isSame(band.name, name));
  if (at < 0) return undefined;
  const end = at + 1 < bands.length ? `to below ${word(bands[at + 1].from)}` : 'up';
  return `The feasibility of a goal whose lowest potential is from ${word(bands[at].from)} ${end}.`;
}

function isSame(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

/** For the name of a rating, a level, a band or an impact, where it is declared or used. */
export function scaleHelp(token: Token): string | undefined {
  const { astNode, image, kind, step } = token;
  if (!isIdentifier(image)) return undefined;
  const { draft, attributes } = loweringOf(astNode);
  const isDeclared = isScalePart(astNode) && token === tokensOf(astNode)[isLevel(astNode) ? 0 : 1];
  const part = isDeclared ? astNode : scalePartAt(token);
  if (!part) {
    if (kind === 'QUANTITY' && isSame(image, POTENTIAL) && draft.ratings?.length) return POTENTIAL_HELP;
    if (kind !== 'ATTRIBUTE') return undefined;
    if (step.statement === 'Band') return isSame(image, 'from') ? FROM_HELP : undefined;
    return step.statement === 'Node' && attributes.scales.hasGoals && isSame(image, IMPACT)
      ? IMPACT_HELP
      : undefined;
  }
  if (isBand(part)) return bandHelp(draft, part.name);
  const { name } = isLevel(part) ? part.$container : part;
  const rating = draft.ratings?.find((each) => isSame(each.name, name));
  if (isRating(part)) return rating && ratingHelp(rating);
  const points = isLevel(part) && rating?.levels.get(part.key);
  if (isLevel(part)) return points ? `A level of ${code(name)}, with the value ${word(points)}.` : undefined;
  const impact = draft.impacts?.find((each) => isSame(each.name, name));
  return impact && impactHelp(impact);
}

/** The levels or the impacts, where one of those is due. Nothing else can stand there. */
export function levelOffers(step: Step, { file, tokens }: Site): Offer[] | undefined {
  const [key, sign] = tokens.slice(-2);
  if (!sign || !['ATTRIBUTE', 'QUANTITY'].includes(key.kind) || isScalePart({ $type: key.step.statement! }))
    return undefined;
  const { draft, attributes } = loweringOf(file);
  const levels = draft.ratings?.find(({ name }) => isSame(name, key.image))?.levels;
  const offers =
    attributes.scales.hasGoals && isSame(key.image, IMPACT)
      ? draft.impacts!.map((each) => ({
          label: each.name,
          kind: Kind.EnumMember,
          detail: IMPACT,
          help: impactHelp(each),
        }))
      : levels &&
        [...levels].map(([label, points]) => ({ label, kind: Kind.EnumMember, detail: word(points) }));
  return offers && step.kind !== 'ID' ? [] : offers;
}

/** The keys that can come next, each with its sign. */
export function scaleOffers(step: Step, { file, tokens }: Site): Offer[] {
  const { draft, attributes } = loweringOf(file);
  const { ratings = [], bands = [] } = draft;
  const key = (label: string, sign: string, help?: string): Offer => ({
    label,
    kind: Kind.Property,
    text: label + sign,
    help,
  });
  const rated = (sign: string): Offer[] => ratings.map((each) => key(each.name, sign, ratingHelp(each)));
  const has = (property: string): boolean => tokens.some((token) => token.step.property === property);
  const offers = (): Offer[] => {
    if (step.statement === 'Attacker' && step.kind === 'QUANTITY') {
      const others = boundableIn(attributes).filter((name) => !ratings.some((each) => each.name === name));
      return [
        ...others.map((name) => key(name, '<=', name === POTENTIAL ? POTENTIAL_HELP : undefined)),
        ...rated('<='),
      ];
    }
    if (step.kind !== 'ATTRIBUTE') return [];
    if (step.statement === 'Band') return [key('from', '=', FROM_HELP)];
    if (step.statement === 'Impact') return bands.map(({ name }) => key(name, '=', bandHelp(draft, name)));
    if (step.property === 'clauses') return tokens.at(-1)!.kind === 'hardens' ? [] : rated('>=');
    if (step.statement !== 'Node' || (has('gate') && !has('inputs'))) return [];
    return [
      ...(has('gate') ? [] : rated('=')),
      ...(attributes.scales.hasGoals ? [key(IMPACT, '=', IMPACT_HELP)] : []),
    ];
  };
  // A defense may raise a rating in each of its clauses.
  const given = step.property === 'clauses' ? [] : tokens.filter(({ kind }) => kind === step.kind);
  return offers().filter(({ label }) => !given.some(({ image }) => isSame(image, label)));
}
