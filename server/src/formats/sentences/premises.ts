import { plural, series } from '../../common';
import { RATE_ZERO } from '../../drawing/text';
import { type Extended, max, min, printConstraint } from '../../geometry';
import { listedName } from '../names';
import type { Premises } from '../premises';
import { wordBound, wordNumber, wordRange } from '../wording';

const MOST_NAMED = 5;

export function premiseSentences(premises: Premises): string[] {
  const { top, isTopChosen, set, where, open } = premises;
  const values = [...set].map(([name, value]) => `${name} = ${wordNumber(value)}`);
  const bounds = where.map((bound) => wordBound(bound));
  return [
    isTopChosen && `The goal is ${listedName(top)}.`,
    premises.leftOut.length > 0 && leftOutSentence(premises),
    premises.hasDefenses && deploymentSentence(premises),
    values.length > 0 && `Set: ${values.join(', ')}.`,
    bounds.length > 0 && `Bounds: ${bounds.join(', ')}.`,
    open.length > 0 &&
      `Open parameters take the values that suit the attacker, within: ${openRanges(premises).join(', ')}.`,
    premises.zeroRates.length > 0 && zeroRateSentence(premises),
  ].filter((sentence) => sentence !== false);
}

function leftOutSentence({ leftOut }: Premises): string {
  const names = leftOut.slice(0, MOST_NAMED).map(listedName);
  if (leftOut.length > MOST_NAMED) names.push(`${leftOut.length - MOST_NAMED} more`);
  return `The steps before it are left out: in the whole tree, it starts only after ${series(names, 'and')}.`;
}

function deploymentSentence({ deployed, undefended, measured }: Premises): string {
  if (deployed.length === 0) return 'No defense is deployed.';
  const sentence = `Deployed: ${deployed.map(listedName).join(', ')}.`;
  if (undefended === undefined) return sentence;
  if (undefended === null) return `${sentence} With no defense, there is no attack.`;
  const left = measured.cost ? `the cheapest attack costs ${wordNumber(undefended)}` : 'there is an attack';
  return `${sentence} With no defense, ${left}.`;
}

function zeroRateSentence({ zeroRates, skipZeroRates, controls }: Premises): string {
  const steps = plural(zeroRates.length, 'step');
  return skipZeroRates
    ? `Skipped, unless an FDEP forces them: steps with lambda=0 or prob=0. The model has ${zeroRates.length}.`
    : `The model has ${steps} with lambda=0 or prob=0, marked ${RATE_ZERO}. In a fault tree, that is a dummy which only an FDEP can force: ${controls.skipZeroRates} reads it so.`;
}

/** The range of each open parameter, then the assumptions that tie parameters together. */
function openRanges({ open, assumptions }: Premises): string[] {
  const ranges = new Map(
    open.map((name): [string, { from: Extended; to: Extended }] => [name, { from: '-inf', to: 'inf' }]),
  );
  const ties = assumptions.constraints.filter(({ variables }) => variables.length > 1);
  for (const bound of assumptions.constraints.flatMap((constraint) => constraint.inequalities())) {
    const [name] = bound.variables;
    const range = bound.variables.length === 1 && ranges.get(name);
    if (!range) continue;
    if (bound.coefficient(name) > 0n) range.from = max(range.from, bound.limitOf(name).constant);
    else range.to = min(range.to, bound.limitOf(name).constant);
  }
  const tied = new Set(ties.flatMap(({ variables }) => variables));
  return [
    ...[...ranges]
      .filter(([name, { from, to }]) => !tied.has(name) || from !== '-inf' || to !== 'inf')
      .map(([name, range]) => wordRange(name, { ...range, includesFrom: true, includesTo: true })),
    ...ties.map((tie) => printConstraint(tie, 'grouped')),
  ];
}
