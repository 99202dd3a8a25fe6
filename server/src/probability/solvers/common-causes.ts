import { ascending, postOrder, remembered } from '../../common';
import { type Bracket, type Chance, exactly, SURELY, UNKNOWN } from '../chance';
import type { Explorer } from '../chains/explorer';
import { Layers } from '../chains/layers';
import { isMemoryless, Links } from '../dynamic/links';
import { keyOf, type System } from '../dynamic/system';
import { isConstraint } from '../fault-graph';
import { gaussRule, type Rule } from '../kronrod';
import { isEndless, numberOf } from '../laws';
import { atLeast } from '../static/votes';
import type { Time } from '../types';
import { explorerOf, isMarkov } from './markov';
import { type Context, type Effort, type Solution, type Solver, WORK_PER_TICK } from './solver';

/** Each doubles the states of a part, and adds an integral. */
const MOST_TRIGGERS = 6;
/** Of events in the mission time. With more, the integrals would need too many points. */
const MOST_EVENTS = 500;
/** How closely two rules must agree, of which the second has half as many points again. */
const AGREEMENT = 1e-7;
const SMALLEST = 1e-250;

/**
 * For a vote over parts that have only a few exponential leaves in common, the triggers. Once their times are given,
 * each part has a small chain of its own. The figure is the integral over those times, in each of their orders.
 */
export const commonCauses: Solver = (system, context) => {
  const { units, outputs } = system;
  const top = units[outputs[0]];
  if (
    top.kind !== 'vote' ||
    top.blocked ||
    top.inputs.length < 2 ||
    !isMarkov(system) ||
    units.some(isConstraint)
  )
    return undefined;
  const links = new Links(system);
  const parts = top.inputs.map((input) => postOrder([input], (id) => links.causesOf(id)));
  const uses = units.map(() => 0);
  for (const part of parts) for (const id of part) uses[id]++;
  const shared = [...units.keys()].filter((id) => uses[id] > 1);
  const triggers = shared.filter((id) => units[id].law && !isEndless(units[id].law));
  const rates = triggers.flatMap((id) => {
    const { law, coin, blocked, called, home, forcers } = units[id];
    const isFree = coin.no === 0 && !blocked && called && home < 0 && forcers.length === 0;
    return isFree && law?.kind === 'exponential' && isMemoryless(units[id]) ? [law.rate] : [];
  });
  const hasCoin = shared.some((id) => units[id].kind === 'dependency' && units[id].coin.no > 0);
  if (uses[outputs[0]] > 0 || hasCoin || rates.length < triggers.length || rates.length > MOST_TRIGGERS)
    return undefined;
  // The shared nodes come first, so that equal parts are equal as data.
  const systems = parts.map((part, place) =>
    partOf(
      system,
      [...shared, ...ascending(part.filter((id) => uses[id] === 1))],
      [top.inputs[place], ...triggers],
    ),
  );
  return new CommonCauses(systems, top.amount, rates, context);
};

function partOf({ units }: System, members: readonly number[], outputs: readonly number[]): System {
  const places = new Map(members.map((id, place) => [id, place]));
  const local = (ids: readonly number[]): number[] => ids.map((id) => places.get(id)!);
  return {
    units: members.map((id) => {
      const { inputs, forcers, home } = units[id];
      return { ...units[id], inputs: local(inputs), forcers: local(forcers), home: places.get(home) ?? -1 };
    }),
    outputs: local(outputs),
  };
}

class CommonCauses implements Solution {
  /** One for each kind of part, and for each part the place of its own. */
  private readonly explorers: Explorer[] = [];
  private readonly kinds: readonly number[];
  private readonly layers: Layers[] = [];
  /** By the time and the number of points. */
  private readonly sums = new Map<string, Chance>();

  constructor(
    parts: readonly System[],
    private readonly needs: number,
    private readonly rates: readonly number[],
    private readonly context: Context,
  ) {
    const kinds = new Map<string, number>();
    this.kinds = parts.map((part) =>
      remembered(kinds, keyOf(part), () => this.explorers.push(explorerOf(part, context)) - 1),
    );
  }

  at(deadline: Time, { work }: Effort): Bracket | undefined {
    const { explorers, layers, rates, context } = this;
    const time = numberOf(deadline);
    const unfinished = { ...UNKNOWN, improvable: true };
    if (time === Infinity) return undefined;
    for (const explorer of explorers.slice(layers.length)) {
      const chain = explorer.explore(work / explorers.length, time);
      if (!chain.isWhole) return explorer.canGrow ? unfinished : undefined;
      if (chain.hasChoices) return undefined;
      layers.push(new Layers(chain, rates, context.budget));
    }
    const events =
      time * [...rates, ...this.kinds.map((kind) => layers[kind].fastest)].reduce((a, b) => a + b);
    if (events > MOST_EVENTS) return undefined;
    const chance = context.budget.attempt(work / WORK_PER_TICK, () => {
      // The first rule has a point within the mean time to the first event.
      for (let points = 2 + Math.ceil(Math.sqrt(events)), last = NaN; ; points = Math.ceil(1.5 * points)) {
        const starts = layers.map(({ start }) => start);
        const sum = remembered(this.sums, `${time} ${points}`, () =>
          this.chanceFrom(0, starts, time, gaussRule(points)),
        );
        if (sum.yes < SMALLEST || Math.abs(sum.yes - last) <= AGREEMENT * sum.yes) return sum;
        last = sum.yes;
      }
    });
    return !chance ? unfinished : chance.yes < SMALLEST ? undefined : exactly(chance);
  }

  meanTime(): undefined {
    return undefined;
  }

  /** Given which triggers have fired, and the chances of the states of each kind of part, with so much time left. */
  private chanceFrom(fired: number, states: readonly Float64Array[], time: number, rule: Rule): Chance {
    const { layers, rates } = this;
    const voteOn = (chances: readonly Float64Array[]): Chance => {
      const hits = layers.map((layer, kind) => layer.hitIn(fired, chances[kind]));
      return atLeast(
        this.needs,
        this.kinds.map((kind) => hits[kind]),
      );
    };
    if (voteOn(states).no === 0) return SURELY;
    const courses = layers.map((layer, kind) => layer.courseOf(fired, states[kind], time));
    const waiting = [...rates.keys()].filter((trigger) => ((fired >> trigger) & 1) === 0);
    const rate = waiting.reduce((sum, trigger) => sum + rates[trigger], 0);
    const sum = { yes: 0, no: 0 };
    const add = (weight: number, { yes, no }: Chance): void => {
      sum.yes += weight * yes;
      sum.no += weight * no;
    };
    add(Math.exp(-rate * time), voteOn(courses.map((course) => course(time))));
    for (const { point, weight } of waiting.length > 0 ? rule : []) {
      const then = courses.map((course) => course(point * time));
      for (const trigger of waiting) {
        const after = fired | (1 << trigger);
        const next = layers.map((layer, kind) => layer.afterFiring(fired, after, then[kind]));
        const density = rates[trigger] * Math.exp(-rate * point * time);
        add(weight * time * density, this.chanceFrom(after, next, (1 - point) * time, rule));
      }
    }
    return sum;
  }
}
