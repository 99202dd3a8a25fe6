// The words for a figure under its measure, so that none is labelled as another.
import { type Metric, RATE, TIME, unitOf, type WithUnits, wordAmount, wordRoughly } from '../model';
import type { Basis, Figure, Sil } from '../questions';
import { wordDeadline, wordFigure } from './numbers';
import type { Chance } from './pictures';
import { figureNoun } from './words';

const [USUAL_DIGITS, MOST_DIGITS] = [6, 15];

export class FigureWords {
  /** `probability`, `PFDavg` */
  readonly noun: string;
  private readonly quantity?: string;

  constructor(
    private readonly model: WithUnits,
    private readonly basis: Basis,
    readonly metric: Metric = basis.metric,
  ) {
    this.noun = figureNoun(metric, basis.followsRepair);
    this.quantity = metric === 'frequency' ? RATE : undefined;
  }

  /** `by time 24`, `at 1 y`, `over 15 y` */
  get when(): string {
    const { model, metric, basis } = this;
    if (metric === 'unreliability') return wordDeadline(model, basis.time);
    if (basis.time === 'inf') return 'in the long run';
    const time = wordAmount(model, TIME, basis.time);
    if (unitOf(model, TIME)) return `${metric === 'unavailability' ? 'at' : 'over'} ${time}`;
    return `${metric === 'unavailability' ? 'at time' : 'up to time'} ${time}`;
  }

  /** The noun and the time. */
  get head(): string {
    return `${this.noun} ${this.when}`;
  }

  /** What the figure is, as the end of a sentence. */
  get meaning(): string {
    return {
      unreliability: this.basis.followsRepair ? 'the chance that the top has been down' : 'that of success',
      unavailability: 'the chance that the top is down',
      pfd: 'the mean chance that the top is down',
      frequency: 'how often the top goes down',
    }[this.metric];
  }

  /** Of the upright axis of a plot. */
  get axis(): { noun: string; figureUnit?: string } {
    const unit = this.quantity && unitOf(this.model, TIME);
    return { noun: this.noun, ...(unit && { figureUnit: `/${unit}` }) };
  }

  figure(figure: Figure, digits?: number): string {
    return wordFigure(figure, digits, this.model, this.quantity);
  }

  value(value: number, digits?: number): string {
    return wordRoughly(this.model, this.quantity, value, digits);
  }

  /** Values in a column. Each has as many digits as tell it from those beside it. */
  apart(values: readonly number[], least = USUAL_DIGITS): string[] {
    return values.map((value, at) => {
      const beside = values.slice(Math.max(at - 1, 0), at + 2).filter((other) => other !== value);
      const isApart = (digits: number): boolean =>
        beside.every((other) => this.value(other, digits) !== this.value(value, digits));
      let digits = least;
      while (digits < MOST_DIGITS && !isApart(digits)) digits++;
      return this.value(value, digits);
    });
  }

  chance(figure: Figure): Chance {
    const [low, high] = figure.range;
    // A plot cannot reach an endless bound.
    const [at, top] = [figure.probability, high].map((value) => (value === Infinity ? low : value));
    return { text: this.figure(figure), at, low, high: top };
  }
}

/** `SIL 3`, after a figure. */
export function wordSil(sil?: Sil): string | undefined {
  return typeof sil !== 'number' ? undefined : sil > 0 ? `SIL ${sil}` : 'no SIL';
}

/** What a band means, or why there is none. */
export function silSentences(metric: Metric, sils: readonly (Sil | undefined)[]): string[] {
  const hasBand = sils.some((sil) => typeof sil === 'number');
  return [
    hasBand &&
      'A SIL here is the IEC 61508 band of the figure alone, and no certificate. Each `lambda` is taken as the rate of dangerous failures.',
    hasBand &&
      metric === 'frequency' &&
      'Noticed failures count too, so this can be above the PFH of a system that trips on them.',
    sils.includes('estimate') && 'A simulated figure has no SIL, as its range is not certain.',
    sils.includes('no unit') &&
      'A frequency has a SIL only in known units. Declare them, as in `unit time h;`.',
    sils.includes('stays down') &&
      'A frequency has no SIL where the PFDavg is above 0.1: a top that stays down seldom goes down.',
  ].filter((sentence) => typeof sentence === 'string');
}
