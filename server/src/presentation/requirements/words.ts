// One requirement and its verdict, in words.
import { series } from '../../common';
import { compareExtended, toNumber, type Union } from '../../geometry';
import {
  admits,
  isUpperBound,
  type Model,
  RATE,
  type Requirement,
  TIME,
  type TotalClaim,
  wordRoughly,
} from '../../model';
import {
  type Doubt,
  isStop,
  type Judgement,
  type Margin,
  marginParameters,
  NoMissionError,
  type Verification,
} from '../../questions';
import { FigureWords } from '../metrics';
import { listedName } from '../names';
import { wordSettings } from '../numbers';
import { refusalSentence } from '../premises';
import { wordTotal } from '../ratings';
import { figureNoun, NO_ATTACK, STOPPED } from '../words';
import { COMPARISONS, lengthOfUnion, wordMargin, wordUnion } from './conditions';

/** A sentence with more comparisons than this only names the parameters. */
const MOST_COMPARISONS = 8;
const SAMPLED = 'as far as sample values show';

const DOUBTS: Readonly<Record<Doubt, string>> = {
  range: 'the range of its figure lies across the bound',
  close: 'its figure is too close to the bound to tell',
  estimate: 'its figure is only simulated, which proves nothing',
  open: 'it is not shown for every value of the open parameters',
};

/** `cost at least €10,100`, `impossible for thief` */
export function wordClaim(model: Model, { claim, attacker }: Requirement): string {
  const whose = attacker === undefined ? '' : ` for ${listedName(attacker)}`;
  if (claim.kind === 'impossible') return `impossible${whose}`;
  const { kind, measure, operator, limit } = claim;
  const [noun, amount] =
    kind === 'chance'
      ? [
          figureNoun(measure, true),
          wordRoughly(model, measure === 'frequency' ? RATE : undefined, toNumber(limit), 12),
        ]
      : [measure, wordTotal(model, measure, limit)];
  return `${noun} ${COMPARISONS[operator]} ${amount}${whose}`;
}

/** The figure that the verdict goes by: `lowest cost €10,000`, `risk 3`. Undefined where there is none. */
export function wordFinding(model: Model, judgement: Judgement, digits?: number): string | undefined {
  const { requirement, verdict, value, chance } = judgement;
  const { claim } = requirement;
  if (chance) {
    const words = new FigureWords(model, chance.basis);
    return `${words.noun} ${words.figure(chance.figure, digits)} ${words.when}`;
  }
  if (claim.kind === 'impossible') return verdict === 'holds' ? 'no scenario' : undefined;
  if (value === undefined || claim.kind === 'chance') return undefined;
  if (value === null) return NO_ATTACK;
  if (typeof value === 'string')
    return `no ${value === 'inf' ? 'upper' : 'lower'} limit to the ${claim.measure}`;
  if (claim.kind === 'risk') return `risk ${toNumber(value)}`;
  const isApproached = verdict === 'holds' && !admits(claim.operator, compareExtended(value, claim.limit));
  const amount = wordTotal(model, claim.measure, value);
  return `${extremeOf(claim)} ${claim.measure} ${isApproached ? `just ${COMPARISONS[claim.operator]} ` : ''}${amount}`;
}

function extremeOf(claim: TotalClaim): string {
  const [low, high] = claim.measure === TIME ? ['shortest', 'longest'] : ['lowest', 'highest'];
  return isUpperBound(claim) ? high : low;
}

/**
 * What follows the requirement's name: `holds when price is at least €100`.
 * @param isBrief For a hint, which has less room.
 */
export function wordVerdict(model: Model, judgement: Judgement, isBrief = false): string {
  const { verdict, why, onlyAt, isSampled } = judgement;
  const hedge = isSampled ? wordHedge(isBrief) : '';
  if (verdict === 'depends') return wordDependence(model, judgement, isBrief) + hedge;
  if (verdict === 'unknown') {
    const cause =
      why instanceof Error ? undefined : isStop(why) ? `the search ${STOPPED[why]}` : DOUBTS[why!];
    if (isBrief && why instanceof NoMissionError) return 'unknown: add a `mission`';
    return `${isBrief ? 'unknown' : 'has no verdict'}${cause ? `: ${cause}` : ''}`;
  }
  if (!onlyAt) return verdict + (isSampled ? ` over the whole range${hedge}` : '');
  const values = onlyAt.size > 0 ? `with ${series(wordSettings(model, onlyAt), 'and')}` : 'for some values';
  return `fails ${values}${isBrief ? '' : ', and may hold for others'}`;
}

function wordHedge(isBrief: boolean): string {
  return isBrief ? ' (sampled)' : `, ${SAMPLED}`;
}

/** By where it holds, unless where it fails is much the shorter to say. */
function wordDependence(model: Model, { holdsWhen, failsWhen }: Judgement, isBrief: boolean): string {
  const [holding, failing] = [holdsWhen!, failsWhen!].map(lengthOfUnion);
  if (Math.min(holding, failing) > (isBrief ? MOST_COMPARISONS / 2 : MOST_COMPARISONS))
    return `depends on ${series(namesIn(holdsWhen!), 'and')}`;
  return holding <= failing + 1
    ? `holds when ${wordUnion(model, holdsWhen!, true)}`
    : `holds unless ${wordUnion(model, failsWhen!, false)}`;
}

function namesIn(union: Union): string[] {
  return [...new Set(union.flatMap(({ variables }) => [...variables]))].sort();
}

/** `holds while TI is at most 2 y`. Of one that fails, it says where it would hold, if it does anywhere. */
export function wordStay(model: Model, { verdict }: Judgement, margin: Margin, isBrief = false): string {
  if (margin.wouldHold?.length) {
    const stretches = margin.wouldHold.map(
      (each) => `while ${wordMargin(model, each, true)}${each.isSampled ? wordHedge(isBrief) : ''}`,
    );
    return `would hold ${stretches.join(', or ')}`;
  }
  const verb = verdict === 'depends' ? 'depends on the open parameters' : verdict;
  const stretch =
    margin.endsBelow || margin.endsAbove
      ? `while ${wordMargin(model, margin, verdict === 'holds')}`
      : `over the whole range of ${margin.parameter}`;
  return `${verb} ${stretch}${margin.isSampled ? wordHedge(isBrief) : ''}`;
}

/** "SR-1 holds when price is at least €100." */
export function verdictSentence(model: Model, judgement: Judgement): string {
  const { requirement, verdict, why } = judgement;
  const sentence = `${listedName(requirement.name)} ${wordVerdict(model, judgement)}.`;
  if (why instanceof Error) return `${sentence} ${refusalSentence(why)}`;
  return verdict !== 'unknown' && isStop(why)
    ? `${sentence} The search for those ${STOPPED[why]}.`
    : sentence;
}

export function marginSentences(model: Model, judgement: Judgement): string[] {
  const name = listedName(judgement.requirement.name);
  const isTold = ({ endsBelow, endsAbove }: Margin): boolean =>
    endsBelow || endsAbove || judgement.verdict !== 'depends';
  return judgement.margins.filter(isTold).map((margin) => `${name} ${wordStay(model, judgement, margin)}.`);
}

/** What to write for the margins that a missing range narrows, or leaves out. */
export function rangeSentences({ model, premises, judgements }: Verification): string[] {
  const nearby = new Set(
    judgements.flatMap(({ margins }) => margins.flatMap((each) => (each.isNearby ? each.parameter : []))),
  );
  const how = 'write `in [LOW, HIGH]` after its default';
  if (premises.defaults.size > 0 && marginParameters(model).length === 0)
    return [`For the margin of a parameter, ${how}.`];
  if (nearby.size === 0) return [];
  const [has, was] = nearby.size === 1 ? ['has', 'it was'] : ['have', 'each was'];
  return [
    `${series([...nearby], 'and')} ${has} no range, so ${was} tried only within a factor of 10.`,
    `To try a parameter further, ${how}.`,
  ];
}

/** One for each requirement whose verdict is missing or not whole. */
export function unknownSentences({ model, judgements }: Verification): string[] {
  return judgements.filter(({ why }) => why).map((judgement) => verdictSentence(model, judgement));
}
