import type { Ceiling } from '../../../times/ceiling';
import type { Timing } from '../../../times/timing';
import type { ChoicePoint, Derivation } from './derivation';
import { Differences } from './differences';
import { type DelayTimes, Durations } from './durations';
import { Estimates } from './estimates';
import { type Obligation, Obligations, type Alternative } from './obligations';

/** Around a cycle, bounds can creep upwards for ever. They only prune, so it is safe to stop narrowing them. */
const MOST_TIGHTENINGS = 8;

/** The times of a derivation's cells: what they must meet, and what follows from that. */
export class Clock {
  readonly durations: Durations;
  readonly differences: Differences;
  readonly estimates: Estimates;
  readonly obligations: Obligations;
  /** After `settle`: the obligations that leave a choice, each with a possible option first. */
  private open: Obligation[] = [];
  /** By cell and by the key of an option: one flag, which is 1 while that option is dismissed. */
  private readonly dismissals: (Uint8Array | undefined)[][];

  constructor(
    private readonly derivation: Derivation,
    times: DelayTimes,
    private readonly timing: Timing,
    horizon?: Ceiling,
  ) {
    const { network, trail } = derivation;
    this.durations = new Durations(network, times, timing);
    this.differences = new Differences(network.cells.length, this.durations.ticks, timing, trail);
    this.estimates = new Estimates(derivation, this.differences, this.durations, horizon);
    this.obligations = new Obligations(derivation, this.differences, this.durations);
    this.dismissals = network.cells.map(() => []);
    this.obligations.hold(network.root);
  }

  /** Settles the derivation too. False at a contradiction. */
  settle(): boolean {
    const { derivation, obligations } = this;
    const { trail, network } = derivation;
    for (let mark = -1, tightenings = 0; mark !== trail.mark;) {
      this.timing.budget.tick(2 + (network.cells.length >> 1));
      if (!derivation.settle()) return false;
      mark = trail.mark;
      if (!obligations.post()) return false;
      if (tightenings++ < MOST_TIGHTENINGS && !this.estimates.tighten()) return false;
      this.open = [];
      for (const obligation of obligations.open()) if (!this.narrow(obligation)) return false;
    }
    return true;
  }

  /**
   * The next obligation to branch on. With `pressing`, only one whose cell must come later than the earliest time of
   * each input, so that some input has to be delayed.
   * Shortcut: choosing those first shows at once that a late time is out of reach, for "fdep-over-vote".
   */
  choice(which: 'pressing' | 'any'): ChoicePoint | undefined {
    const { earliest } = this.estimates;
    const isPressing = ({ cell, options }: Obligation): boolean =>
      this.derivation.isNeeded(cell) &&
      options.every(({ input }) => input !== undefined && earliest[input] < earliest[cell]);
    const obligation = which === 'any' ? this.open.at(0) : this.open.find(isPressing);
    if (!obligation) return undefined;
    const { cell, options } = obligation;
    const [option] = options;
    return [option.move, () => this.dismiss(cell, option)];
  }

  /** Dismisses options that fail at once, and takes the rest if none is to spare. False when too few are left. */
  private narrow({ cell, missing, options }: Obligation): boolean {
    const { trail } = this.derivation;
    const { earliest, latest } = this.estimates;
    const promise = ({ input }: Alternative): number =>
      input === undefined ? 0 : Math.min(latest[input], Number.MAX_VALUE);
    this.timing.budget.tick(options.length >> 1);
    const untried = options.filter(({ key }) => !this.dismissals[cell][key]?.[0]);
    if (untried.every(({ input }) => input !== undefined))
      untried.sort((a, b) => promise(b) - promise(a) || earliest[b.input!] - earliest[a.input!] || 0);
    const possible: Alternative[] = [];
    for (const option of untried) {
      if (possible.length <= missing && untried.length > missing) {
        const { mark } = trail;
        const fits = option.move();
        trail.undo(mark);
        this.timing.budget.tick();
        if (!fits && this.dismiss(cell, option)) continue;
      }
      possible.push(option);
    }
    if (possible.length > missing) this.open.push({ cell, missing, options: possible });
    return possible.length > missing || (possible.length === missing && possible.every(({ move }) => move()));
  }

  private dismiss(cell: number, { key }: Alternative): true {
    this.derivation.trail.set((this.dismissals[cell][key] ??= new Uint8Array(1)), 0, 1);
    return true;
  }
}
