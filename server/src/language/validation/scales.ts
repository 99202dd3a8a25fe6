// The declarations of ratings, bands and impacts.
import type { AstNode } from 'langium';
import { printNumber, sign } from '../../geometry';
import { POTENTIAL, RISK } from '../../model';
import type { Attribute, Band, Impact, Rating } from '../generated/ast';
import { keyOf } from '../lowering/attributes';
import { numberOf } from '../lowering/evaluate';
import { loweringOf } from '../lowering/lower';
import { isRatingName, startOf } from '../lowering/scales';
import { code, nearest } from '../names';
import { isIdentifier } from '../syntax/lexeme';
import { IMPACT } from '../vocabulary';
import { checkConstant } from './attributes';
import { type Accept, at, type Checks, mayBeElsewhere } from './checks';

/** So that a risk is exact as a JSON number, and fits a cell. */
const HIGHEST_RISK = 1_000_000;

export const scaleChecks: Checks = {
  Rating: [checkName, checkLevels],
  Band: [checkName, checkBand],
  Impact: [checkName, checkRisks, checkImpact],
};

/** Why a rating, a band or an impact of the file cannot have this name, if it cannot. */
export function objectionToScale(
  name: string,
  type: (Rating | Band | Impact)['$type'],
  inside: AstNode,
): string | undefined {
  const kind = type === 'Impact' ? 'an impact' : `a ${type.toLowerCase()}`;
  if (!isIdentifier(name))
    return `${code(name)} cannot name ${kind}. Such a name holds letters, digits and \`_\`, and does not start with a digit.`;
  if (type !== 'Rating') return undefined;
  if (!isRatingName(name)) return `${code(name)} has a meaning already, so it cannot name a rating.`;
  return loweringOf(inside).attributes.weightNames.has(name.toLowerCase())
    ? `${code(name)} is a weight, so it cannot name a rating too. Remove or rename one of the two.`
    : undefined;
}

function checkName(node: Rating | Band | Impact, accept: Accept): void {
  const { scales, weightNames } = loweringOf(node).attributes;
  const declared = { Rating: scales.ratings, Band: scales.bands, Impact: scales.impacts }[node.$type];
  const first = declared.get(node.name.toLowerCase());
  const isFirst = [...declared.values()][0] === node;
  const objection = objectionToScale(node.name, node.$type, node);
  const fail = (message: string): void => accept('error', message, at(node, 'name'));
  if (objection) fail(objection);
  else if (first && first.name !== node.name)
    fail(`${code(node.name)} differs from ${code(first.name)} only in case.`);
  else if (isFirst && node.$type === 'Rating' && weightNames.has(POTENTIAL))
    fail('With ratings, `potential` is their sum, but here it is a weight. Give that weight another name.');
  else if (isFirst && node.$type === 'Impact' && weightNames.has(RISK))
    fail('With impacts, `risk` is that of a goal, but here it is a weight. Give that weight another name.');
  else if (isFirst && node.$type === 'Impact' && weightNames.has(IMPACT))
    accept(
      'warning',
      '`impact` is a weight here, so no node can be a goal. Give that weight another name.',
      at(node, 'name'),
    );
}

/** Says whether the entry is the first with its key, and a number. */
function checkEntry(node: Attribute, all: readonly Attribute[], what: string, accept: Accept): boolean {
  if (all.find((each) => keyOf(each) === keyOf(node)) !== node) {
    accept('error', `${code(node.key)} is given twice.`, { node, code: 'needless-attribute' });
    return false;
  }
  checkConstant(node, what, accept);
  if (numberOf(node)?.lt(0)) accept('error', `${what} cannot be below 0.`, { node });
  return numberOf(node)?.lt(0) === false;
}

function checkLevels({ levels }: Rating, accept: Accept): void {
  for (const node of levels) {
    checkEntry(node, levels, 'A level', accept);
    if (!isIdentifier(node.key) || keyOf(node) === 'inf')
      accept(
        'error',
        `${code(node.key)} cannot name a level. Start with a letter, and use letters, digits and \`_\`.`,
        at(node, 'key'),
      );
  }
}

function checkBand(band: Band, accept: Accept): void {
  for (const node of band.settings) {
    if (keyOf(node) === 'from') checkEntry(node, band.settings, 'The start of a band', accept);
    else
      accept(
        'error',
        `A band has a \`from\`, but no ${code(node.key)}.`,
        at(node, 'key', 'other-name', 'from'),
      );
  }
  const [from, { bands }] = [startOf(band), loweringOf(band).file];
  if (!from || from.lt(0) || !bands.every(startOf)) return;
  const twin = bands.find((each) => startOf(each)!.equals(from))!;
  if (twin !== band)
    accept(
      'error',
      `${code(band.name)} starts where ${code(twin.name)} does, so one of them is empty.`,
      at(band, 'name'),
    );
  else if (sign(from) > 0 && !bands.some((each) => startOf(each)!.lt(from)))
    accept(
      'error',
      `The lowest band must start at 0, or potentials below ${printNumber(from, 'readable')} have none.`,
      at(band.settings[0], band.settings[0].$cstNode, 'other-name', 'from=0'),
    );
}

function checkRisks({ risks }: Impact, accept: Accept): void {
  for (const node of risks) {
    const { scales } = loweringOf(node).attributes;
    const risk = checkEntry(node, risks, 'A risk', accept) ? numberOf(node)! : undefined;
    if (risk && (risk.d !== 1n || risk.n > HIGHEST_RISK))
      accept('error', 'A risk is a small whole number, such as one from 1 to 5.', { node });
    if (scales.bandOf(node) || mayBeElsewhere(node, node.key)) continue;
    const near = nearest(
      node.key,
      [...scales.bands.values()].map(({ name }) => name),
    );
    const advice = near
      ? `Did you mean ${code(near)}?`
      : `Declare it, as in ${code(`band ${node.key} from=0;`)}.`;
    accept('error', `There is no band ${code(node.key)}. ${advice}`, at(node, 'key', 'other-name', near));
  }
}

function checkImpact(impact: Impact, accept: Accept): void {
  const { attributes, draft, file } = loweringOf(impact);
  const { scales } = attributes;
  if (file.ratings.length === 0 && file.impacts[0] === impact)
    accept(
      'error',
      'A risk follows from the ratings of steps, and the model has none. Declare one, as in `rating skill low=0 high=5;`.',
      at(impact, 'name'),
    );
  if (!impact.risks.every((risk) => scales.bandOf(risk) && numberOf(risk))) return;
  const risks = draft.bands!.map(({ name }) =>
    impact.risks.find((risk) => scales.bandOf(risk)!.name === name),
  );
  const missing = draft.bands!.filter((_, band) => !risks[band]).map(({ name }) => name);
  if (missing.length > 0) {
    const message = `${code(impact.name)} needs a risk for every band, and has none for ${missing.map(code).join(', ')}.`;
    return accept('error', message, at(impact, 'name', 'missing-risks'));
  }
  const rise = risks.findIndex((risk, band) => band > 0 && numberOf(risk!)!.gt(numberOf(risks[band - 1]!)!));
  if (rise < 0) return;
  const [easier, harder] = [risks[rise - 1]!, risks[rise]!];
  const message = `The risk at ${code(harder.key)} is above that at ${code(easier.key)}, whose attacks are easier. A harder attack cannot be the greater risk.`;
  accept('error', message, { node: harder });
}
