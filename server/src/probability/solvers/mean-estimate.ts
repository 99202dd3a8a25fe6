import { postOrder } from '../../common';
import type { Links } from '../dynamic/links';
import type { Draw } from '../dynamic/run';
import { meanDurationOf } from '../laws';
import { isConstraint } from '../fault-graph';
import { biasedSamplerOf } from '../sampling';
import { Sampler } from './sampler';
import { type Context, ENDLESS, type MeanBracket } from './solver';

/** Standard deviations for 97.5% on one side. */
const SCORE = 1.96;
/** The logarithm in Bernstein's bound, for the same confidence. */
const LOG_ODDS = Math.log(2 / 0.025);

/** A leaf whose time is part of a bound on the output's. */
interface Term {
  readonly leaf: number;
  readonly mean: number;
  readonly drawBiased: () => number;
}

/**
 * The mean time of a system, by simulation. A plain average can be far too low, as rare long runs may carry the mean.
 *
 * So some leaves are found whose times add up to a sum S that the output's time T never exceeds. The mean of S is
 * known. Runs are drawn in proportion to S (importance sampling), and the mean of T is then that of S times the average
 * of T/S. That ratio lies between 0 and 1, so its interval holds whatever the tails are.
 *
 * Where there is no such sum, only a low end is given.
 */
export class MeanEstimate {
  private readonly sampler: Sampler;
  private readonly terms?: readonly Term[];
  private readonly meanOfSum: number;
  private readonly earliest = new Tally();
  private readonly latest = new Tally();

  constructor(links: Links, context: Context) {
    const sampler = (this.sampler = new Sampler(links, context));
    const means = links.units.map(({ law }) => (law ? meanDurationOf(law) : 0));
    this.terms = boundingLeaves(links, means)?.map((leaf) => ({
      leaf,
      mean: means[leaf],
      drawBiased: biasedSamplerOf(links.units[leaf].law!, sampler.source),
    }));
    this.meanOfSum = this.terms?.reduce((sum, { mean }) => sum + mean, 0) ?? Infinity;
  }

  after(work: number): MeanBracket {
    const { sampler, terms, earliest, latest, meanOfSum } = this;
    sampler.sample(work, (draw) => {
      if (!terms) return earliest.add(sampler.play(draw)[0].time);
      const sum = this.biased(draw, terms);
      const [first, last] = sampler.play(draw).map(({ time }) => (time < sum ? time / sum : 1));
      earliest.add(first);
      latest.add(last);
    });
    const doubt = { method: 'estimate', improvable: sampler.canGrow } as const;
    if (terms) {
      const low = meanOfSum * Math.max(0, earliest.mean - earliest.bernsteinMargin);
      const high = meanOfSum * Math.min(1, latest.mean + latest.bernsteinMargin);
      return { low, high, best: meanOfSum * earliest.mean, ...doubt };
    }
    // One run that cannot succeed proves that the mean is infinite.
    if (earliest.mean === Infinity) return ENDLESS;
    const low = Math.max(0, earliest.mean - SCORE * earliest.standardError) || 0;
    return { low, high: Infinity, best: low, ...doubt };
  }

  /** Draws one term again, size-biased, chosen in proportion to its mean. Gives the sum of all terms. */
  private biased({ durations }: Draw, terms: readonly Term[]): number {
    let rest = this.sampler.source() * this.meanOfSum;
    const { leaf, drawBiased } = terms.find(({ mean }) => (rest -= mean) < 0) ?? terms[0];
    durations[leaf] = drawBiased();
    return terms.reduce((sum, term) => sum + durations[term.leaf], 0);
  }
}

/** The mean and the spread of some values. */
class Tally {
  private count = 0;
  private sum = 0;
  private squares = 0;

  add(value: number): void {
    this.count++;
    this.sum += value;
    this.squares += value ** 2;
  }

  get mean(): number {
    return this.sum / this.count;
  }

  get standardError(): number {
    return Math.sqrt(Math.max(0, this.squares / this.count - this.mean ** 2) / (this.count - 1));
  }

  /** For values from 0 to 1, of any distribution: the empirical Bernstein bound of Maurer and Pontil. */
  get bernsteinMargin(): number {
    return Math.sqrt(2 * LOG_ODDS) * this.standardError + (7 * LOG_ODDS) / (3 * (this.count - 1));
  }
}

/**
 * Leaves that are sure to succeed, and of which one runs at full speed at every moment until the output has succeeded.
 * Where a gate leaves a choice, those with the least means are taken. Undefined if none are found.
 */
function boundingLeaves(links: Links, means: readonly number[]): number[] | undefined {
  if (canBeBarred(links)) return undefined;
  const { units, system } = links;
  const bounds: number[] = [];
  const needed = units.map(({ kind, inputs, amount, coin, blocked }, id): readonly number[] => {
    const quickest = (): number[] => inputs.toSorted((a, b) => bounds[a] - bounds[b] || 0).slice(0, amount);
    const own = kind === 'vote' ? quickest() : kind === 'sor' ? [inputs[0]] : inputs;
    const isSure = !blocked && coin.no === 0 && ['leaf', 'vote', 'sand', 'sor', 'spare'].includes(kind);
    bounds.push(isSure ? own.reduce((sum, input) => sum + bounds[input], means[id]) : Infinity);
    return own;
  });
  if (bounds[system.outputs[0]] === Infinity) return undefined;
  return postOrder(system.outputs, (id) => needed[id]).filter((id) => units[id].kind === 'leaf');
}

/** Whether a constraint may hold a node back for good. A SEQ over the inputs of one AND in a tree only delays them. */
function canBeBarred({ units, parents, constraints }: Links): boolean {
  const restraints = units.filter(isConstraint);
  if (restraints.length === 0) return false;
  if (units.some((_, id) => parents[id].length > 1 || constraints[id].length > 1)) return true;
  return !restraints.every(({ kind, inputs }) => {
    const gate = parents[inputs[0]].at(0);
    if (kind !== 'seq' || gate === undefined || inputs.some((input) => parents[input][0] !== gate))
      return false;
    return units[gate].kind === 'vote' && units[gate].amount === units[gate].inputs.length;
  });
}
