import type { Advice, Plan } from '../../analysis';
import { type Rational, sign, ZERO } from '../../geometry';
import type { Model } from '../../model';
import { listedName } from '../names';
import type { Premises } from '../premises';
import { wordNumber } from '../wording';

/** The plans, after a row for buying nothing even where defenses that are free do better. */
export function planRows({ plans, baseline }: Advice): readonly Plan[] {
  if (baseline === undefined || plans[0].deploy.length === 0) return plans;
  return [{ deploy: [], price: ZERO, cheapest: baseline }, ...plans];
}

/** The defenses on offer that cost nothing, as one does that is given no price. */
export function freeDefenses({ defenses }: Model, { deployed }: Premises): string[] {
  return defenses
    .filter(({ name, price }) => sign(price) === 0 && !deployed.includes(name))
    .map(({ name }) => name);
}

/** What a reader of the plans must know beyond the premises. */
export function adviceSentences(
  model: Model,
  advice: Advice,
  premises: Premises,
  maxPrice?: Rational,
): string[] {
  if (!premises.hasDefenses) return [];
  const naming = (words: string, names: readonly string[]): string[] =>
    names.length > 0 ? [`${words}: ${names.map(listedName).join(', ')}.`] : [];
  return [
    ...(premises.deployed.length > 0 ? ['Each plan and its price come on top of what is deployed.'] : []),
    ...(maxPrice ? [`Plans that cost more than ${wordNumber(maxPrice)} are left out.`] : []),
    ...naming('Prices are missing or 0, so these defenses count as free', freeDefenses(model, premises)),
    ...naming(
      'Under these conditions, these defenses never make the cheapest attack dearer, alone or with others',
      advice.neverHelp,
    ),
    ...naming(
      'It would take too long to tell whether these defenses ever help',
      advice.stopped ? [] : advice.undecided,
    ),
  ];
}

/** Stands in for a ranking that has no rows, unless a stop explains it. */
export function rankingSentence({ ranking, baseline, stopped }: Advice): string | undefined {
  if (stopped || baseline === null || ranking?.length) return undefined;
  return ranking
    ? 'No step was found whose blocking alone makes the best attacks dearer or slower.'
    : 'The ranking of steps is left out, as it would take long. A larger time limit gives it more time.';
}
