import { randomLcg } from 'd3-random';
import type { Links } from '../dynamic/links';
import { AT_INFINITY, AT_START, type Draw, isLater, type Moment, Run } from '../dynamic/run';
import { Ticks } from '../dynamic/ticks';
import { TieBreaks } from '../dynamic/tie-breaks';
import { samplerOf } from '../sampling';
import type { Context } from './solver';

const DEFAULT_SEED = 1;
const FEWEST_RUNS = 100;
const MOST_RUNS = 1_000_000;
/** A run with more orders than this counts as a hit for the high end, and as a miss for the low end. */
const MOST_ORDERS = 720;
const RUNS_PER_REPORT = 4096;
/** The work of an event is the size of the system, plus this. */
const OVERHEAD = 40;

/** Draws seeded runs of a system, and plays each in every order of its simultaneous events. */
export class Sampler {
  runs = 0;
  readonly ticks: Ticks;
  /** Uniform numbers from 0 to 1. */
  readonly source: () => number;
  private readonly run: Run;
  private readonly samplers: readonly ((() => number) | undefined)[];
  private readonly drawn: Draw;

  constructor(
    private readonly links: Links,
    private readonly context: Context,
  ) {
    const { units, system } = links;
    this.ticks = new Ticks(system);
    this.run = new Run(links, this.ticks);
    this.source = randomLcg(context.seed ?? DEFAULT_SEED);
    this.samplers = units.map(({ law }) => law && samplerOf(law, this.source));
    this.drawn = { durations: new Float64Array(units.length), wins: new Uint8Array(units.length) };
  }

  get canGrow(): boolean {
    return this.runs < MOST_RUNS;
  }

  /** Hands new draws to `take`, which is to play each, until all runs so far have taken so much work. */
  sample(work: number, take: (draw: Draw) => void): void {
    const { run, context } = this;
    const perEvent = this.links.units.length + OVERHEAD;
    while (this.runs < FEWEST_RUNS || (this.canGrow && (run.events + this.runs) * perEvent < work)) {
      const before = run.events;
      take(this.draw());
      if (++this.runs % RUNS_PER_REPORT === 0) context.onProgress?.({ work: 'runs', count: this.runs });
      context.budget.tick(1 + (((run.events - before) * perEvent) >> 6));
    }
  }

  /** The earliest and the latest success of the output. */
  play(draw: Draw): [Moment, Moment] {
    const { run } = this;
    let [first, last, orders] = [AT_INFINITY, AT_START, 0];
    do {
      const end = run.play(draw);
      if (isLater(first, end)) first = end;
      if (isLater(end, last)) last = end;
    } while (run.transitions.ties.next() && ++orders < MOST_ORDERS);
    if (orders < MOST_ORDERS) return [first, last];
    run.transitions.ties = new TieBreaks();
    return [AT_START, AT_INFINITY];
  }

  private draw(): Draw {
    const { drawn, samplers } = this;
    this.links.units.forEach(({ coin }, id) => {
      drawn.durations[id] = samplers[id]?.() ?? 0;
      drawn.wins[id] = Number(coin.no === 0 || this.source() < coin.yes);
    });
    return drawn;
  }
}
