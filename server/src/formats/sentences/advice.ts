import type { Advice, Plan } from '../../analysis';
import { series } from '../../common';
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

export function freeSentences(model: Model, premises: Premises): string[] {
  return naming(
    model,
    'Prices are missing or 0, so these defenses count as free',
    freeDefenses(model, premises),
  );
}

const MOST_NAMED = 4;

function naming({ defenses }: Model, words: string, names: readonly string[]): string[] {
  if (names.length === defenses.length && names.length > MOST_NAMED)
    return [`${words}: all ${names.length}.`];
  return names.length > 0 ? [`${words}: ${names.map(listedName).join(', ')}.`] : [];
}

/** What holds of the prices in any table of plans. */
export function priceSentences(model: Model, premises: Premises, maxPrice?: Rational): string[] {
  return [
    ...(premises.deployed.length > 0 ? ['Each plan and its price come on top of what is deployed.'] : []),
    ...(maxPrice ? [`Plans that cost more than ${wordNumber(maxPrice)} are left out.`] : []),
    ...freeSentences(model, premises),
  ];
}

/** What a reader of the plans must know beyond the premises. */
export function adviceSentences(
  model: Model,
  advice: Advice,
  premises: Premises,
  maxPrice?: Rational,
): string[] {
  if (!premises.hasDefenses) return [];
  return [
    ...priceSentences(model, premises, maxPrice),
    ...naming(
      model,
      premises.measured.cost
        ? 'Under these conditions, these defenses never make the cheapest attack dearer, alone or with others'
        : 'Under these conditions, these defenses are never needed to stop every attack',
      advice.neverHelp,
    ),
    ...naming(
      model,
      'It would take too long to tell whether these defenses ever help',
      advice.stopped ? [] : advice.undecided,
    ),
  ];
}

/** Stands in for a ranking that has no rows, unless a stop explains it. */
export function rankingSentence(
  { ranking, baseline, stopped }: Advice,
  { measured }: Premises,
): string | undefined {
  if (stopped || baseline === null || ranking?.length) return undefined;
  const gains = [measured.cost && 'dearer', measured.time && 'slower'].filter((gain) => gain !== false);
  return ranking
    ? `No step was found whose blocking alone ${gains.length > 0 ? `makes the best attacks ${series(gains, 'or')}` : 'stops every attack'}.`
    : 'The ranking of steps is left out, as it would take long. A larger time limit gives it more time.';
}
