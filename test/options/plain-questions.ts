// What each command claims is what `synth`, `risk`, `assess` or `verify` gives under the same options.
import { expect } from 'vitest';
import { Asking, expectClose, figureOf, number } from './asking';
import type { Case } from './cases';

async function bestOf(asking: Asking, measure: string): Promise<string | null> {
  // A redundant scenario can do the most damage.
  const all = measure === 'damage' ? ' --all' : '';
  const [first] = (await asking.ofAttacks.json(`synth --sort ${measure} --limit 1${all}`)).scenarios;
  return first ? (first.best[measure] ?? '0') : null;
}

/** An aim of `defend`. `score` rises with what a plan does. */
interface Aim {
  readonly claimed: (plan) => unknown;
  readonly plain: (asking: Asking) => Promise<unknown>;
  readonly score: (value) => number[];
}

export const byMeasure = (measure: string): Aim => ({
  claimed: ({ best }) => best,
  plain: (asking) => bestOf(asking, measure),
  score: (best) => (best === null ? [1, 0] : [0, number(best) * (measure === 'damage' ? -1 : 1)]),
});
export const BY_PROBABILITY: Aim = {
  claimed: figureOf,
  plain: async (asking) => figureOf(await asking.without('--skip-zero-rates').json('risk')),
  score: (figure) => [-figure],
};
export const BY_RISK: Aim = {
  claimed: ({ risks }) => risks,
  plain: async (asking) =>
    Object.fromEntries(
      (await asking.json('assess')).goals.map(({ goal, residual }) => [goal, residual.risk]),
    ),
  score: (risks) =>
    Object.values<number>(risks)
      .map((risk) => -risk)
      .sort((a, b) => a - b),
};

function isBetter(a: number[], b: number[]): boolean {
  const at = a.findIndex(
    (each, at) => each !== b[at] && !(Math.abs(each - b[at]) <= 1e-7 * Math.min(Math.abs(each), 1e3)),
  );
  return at >= 0 && a[at] > b[at];
}

/** Every set of the defenses on offer that the budget allows, by rising price. */
function affordable({ prices }: Case, deployed: string[], budget: number) {
  let sets = [{ deploy: [] as string[], price: 0 }];
  for (const [name, price] of prices)
    if (!deployed.includes(name))
      sets = sets.flatMap((set) => [set, { deploy: [...set.deploy, name], price: set.price + price }]);
  return sets.filter(({ price }) => price <= budget).sort((a, b) => a.price - b.price);
}

/** The plans are the best that the plain question finds, with each set that the budget allows. */
export const plansBy = (by: string, aim: Aim) => async (asking: Asking, model: Case) => {
  const budget = Number(asking.value('--budget') ?? Infinity);
  const { plans, question, recommendation } = await asking.json(`defend --by ${by}`);
  const plain = asking.without('--budget');
  const values = new Map<string, unknown>();
  const best: { price: number; score: number[] }[] = [];
  for (const { deploy, price } of affordable(model, question.deployed, budget)) {
    values.set(deploy.join(), await aim.plain(plain.buying(deploy)));
    const score = aim.score(values.get(deploy.join()));
    if (best.length > 0 && !isBetter(score, best.at(-1)!.score)) continue;
    if (best.at(-1)?.price === price) best.pop();
    best.push({ price, score });
  }
  for (const plan of plans) expectClose(aim.claimed(plan), values.get(plan.deploy.join()), `${plan.deploy}`);
  expectClose(
    plans.map((plan) => ({ price: Number(plan.price), score: aim.score(aim.claimed(plan)) })),
    best,
  );
  expect(recommendation?.aim ?? by).toBe(by);
  if (recommendation?.verdict === 'block') return;
  if (recommendation?.verdict === 'buy') expect(recommendation.price).toBe(plans.at(-1).price);
  else if (recommendation) expect(plans.at(-1).deploy, recommendation.verdict).toEqual([]);
};

export async function planForRequirements(asking: Asking, model: Case): Promise<void> {
  const { plans, question } = await asking.json('defend --by requirements');
  const holds = async (deploy) =>
    (await asking.without('--budget').buying(deploy).json('verify')).verdict === 'holds';
  for (const { deploy, price } of affordable(
    model,
    question.deployed,
    Number(asking.value('--budget') ?? Infinity),
  )) {
    if (!(await holds(deploy))) continue;
    expect(plans.map((plan) => plan.price)).toEqual([`${price}`]);
    return expect(await holds(plans[0].deploy)).toBe(true);
  }
  expect(plans).toEqual([]);
}

/** The figures of a recommendation, and the steps to block, are those of the plain questions. */
export async function advice(asking: Asking, { random }: Case): Promise<void> {
  const budget = random.between(0, 12);
  const { recommendation, ranking = [], cut, question, aim } = await asking.json(`defend --budget ${budget}`);
  const { before, after, deploy = [], price = '0', step } = recommendation;
  if (recommendation.verdict !== 'unknown' && !recommendation.noProbability)
    expect(recommendation.aim).toBe(aim);
  if (recommendation.verdict === 'safe' && aim !== 'probability')
    expect(await bestOf(asking.without('--kind').with('--kind', 'all'), 'cost')).toBeNull();
  expect(number(price)).toBeLessThanOrEqual(budget);
  const blocking = (steps: string[]) => asking.with(...steps.flatMap((each) => ['--block', each]));
  const expectAttacks = async (claimed, plain: Asking) => {
    const { cheapest, fastest } = await plain.ofAttacks.json('synth --limit 1');
    if ('cheapest' in claimed) expect(claimed.cheapest, plain.flags.join(' ')).toBe(cheapest);
    if ('fastest' in claimed) expect(claimed.fastest, plain.flags.join(' ')).toBe(fastest);
  };
  for (const [claimed, plain] of [
    [before, asking],
    [after, step ? blocking([step]) : asking.buying(deploy)],
  ]) {
    if (!claimed) continue;
    await expectAttacks(claimed, plain);
    if (figureOf(claimed) !== undefined)
      expectClose(figureOf(claimed), await BY_PROBABILITY.plain(plain.without('--kind', '--faults')));
  }
  for (const row of ranking.slice(0, 2)) await expectAttacks(row, blocking([row.step]));
  if (cut) await expectAttacks({ cheapest: null }, blocking(cut));
  // An answer that was asked to leave scenarios out says that it does.
  if (asking.value('--faults')) expect(question.faults).toBeDefined();
}

/** A front runs from the best value of one axis to that of the other. */
export const frontOf =
  (...axes: string[]) =>
  async (asking: Asking) => {
    const { points, stretches } = await asking.json(`pareto --axes ${axes}`);
    const ends = [...points, ...stretches.flatMap(({ from, to }) => [from, to])];
    for (const axis of axes) {
      const values = ends.map((end) => number(end[axis]));
      const best = axis === 'damage' ? Math.max(...values) : Math.min(...values);
      if (stretches.some(({ endless }) => endless)) continue;
      expect(ends.length > 0 ? best : NaN, axis).toBe(number(await bestOf(asking, axis)));
    }
  };

export async function attempts(asking: Asking): Promise<void> {
  const { points } = await asking.json('pareto --axes cost,probability');
  expectClose(points.map(figureOf).at(-1) ?? 0, await BY_PROBABILITY.plain(asking));
  for (const point of points.slice(0, 3))
    expectClose(
      figureOf(point),
      await BY_PROBABILITY.plain(asking.with('--where', `total_cost<=${point.cost}`)),
    );
}

export async function grades(asking: Asking): Promise<void> {
  const undefended = asking.without('--deploy', '--undeploy').with('--undeploy-all');
  for (const { goal, initial, residual } of (await asking.json('assess')).goals) {
    expect(residual.potential, goal).toBe(await bestOf(asking.with('--top', goal), 'potential'));
    expect(initial.potential, goal).toBe(await bestOf(undefended.with('--top', goal), 'potential'));
  }
}

export async function verdicts(asking: Asking): Promise<void> {
  for (const { node, bound, value, verdict } of (await asking.json('verify')).requirements) {
    const plain = asking.with('--top', node);
    const ofScenarios = plain.without('--time', '--without-repair');
    if (bound === 'impossible')
      expect(verdict === 'holds').toBe((await bestOf(ofScenarios.with('--kind', 'all'), 'cost')) === null);
    else if (['cost', 'time'].includes(bound.measure) && !asking.text.includes('lambda='))
      expect(value).toBe(await bestOf(ofScenarios.with('--all'), bound.measure));
    else if (['pfd', 'unreliability'].includes(bound.measure) && !asking.value('--open'))
      expectClose(value, await BY_PROBABILITY.plain(plain.with('--measure', bound.measure)));
  }
}

export async function curve(asking: Asking): Promise<void> {
  const { curve, curveMeasure } = await asking.json('risk --curve');
  if (asking.value('--measure') === 'pfd') return;
  const point = curve[7];
  const plain = asking
    .without('--time', '--measure')
    .with('--time', `${point.time}`, '--measure', curveMeasure);
  if (curve.filter(({ time }) => time === point.time).length === 1)
    expectClose(figureOf(point), await BY_PROBABILITY.plain(plain));
}

export async function importance(asking: Asking): Promise<void> {
  const { importance } = await asking.json('risk --importance');
  // A blocked leaf cannot be forced either.
  if (/ [fp]dep/.test(asking.text)) return;
  for (const { leaf, without } of importance.slice(0, 3))
    expectClose(without, await BY_PROBABILITY.plain(asking.with('--block', leaf)), leaf);
}

export const sweepOf = (name: string) => async (asking: Asking) => {
  const { sweep } = await asking.json(`risk --sweep ${name}`);
  for (const point of [sweep[0], sweep[13]])
    expectClose(
      figureOf(point),
      await BY_PROBABILITY.plain(
        asking
          .without(`--open ${name}`, `--open ${name} --where ${name}>=12`)
          .with('--set', `${name}=${point.value}`),
      ),
    );
};

/** `--limit` gives a prefix, and a kind or a bound takes those that meet it from the list of all. */
export const listBy = (sort: string) => async (asking: Asking) => {
  const listed = async (each: Asking, flags: string) =>
    (await each.json(`synth --sort ${sort} ${flags}`)).scenarios;
  expect(await listed(asking, '--limit 2')).toEqual((await listed(asking, '--limit 0')).slice(0, 2));
  const names = (scenarios) => [...new Set(scenarios.map(({ steps }) => steps.join()))].sort();
  const kept = await listed(asking, '--all --limit 0');
  const isFault = (step) => asking.text.includes(`\n${step} lambda=`);
  const meets = ({ steps, best }) => {
    const [kind, faults] = [asking.value('--kind') ?? 'all', steps.filter(isFault).length];
    const [, measure, operator, limit] = /total_(\w+)([<>]=?)(\d+)/.exec(asking.value('--where') ?? '') ?? [];
    const spare = (number(best[measure] ?? '0') - Number(limit)) * (operator?.[0] === '<' ? -1 : 1);
    return (
      (kind === 'all' || (kind === 'accident') === (faults === steps.length)) &&
      faults <= Number(asking.value('--faults') ?? Infinity) &&
      (!measure || spare > 0 || (spare === 0 && operator.endsWith('=')))
    );
  };
  const all = await listed(asking.without('--kind', '--faults', '--where'), '--all --limit 0');
  expect(names(kept)).toEqual(names(all.filter(meets)));
};

/** Inside each stretch of a threshold, the best value is that of the plain question. */
export async function thresholds(asking: Asking): Promise<void> {
  const free = asking.without(
    ...asking.options.map(({ flags }) => flags.join(' ')).filter((flags) => flags.includes('c0')),
  );
  const curves = (await free.with('--open', 'c0').json('synth --limit 1')).thresholds;
  for (const { measure, stretches } of curves?.filter(({ parameter }) => parameter === 'c0') ?? [])
    for (const { from, to, best } of stretches) {
      const value = (number(from) + number(to)) / 2;
      if (!Number.isInteger(value * 64)) continue;
      const terms = best
        ?.split(' + ')
        .map((term) =>
          term
            .split('*')
            .reduce((product, factor) => product * (factor === 'c0' ? value : number(factor)), 1),
        );
      expect(number(await bestOf(free.with('--set', `c0=${value}`), measure))).toBe(
        terms?.reduce((a, b) => a + b) ?? NaN,
      );
    }
}

export async function handedOver(asking: Asking): Promise<void> {
  const text = await asking.printed('export --to galileo');
  expectClose(
    await BY_PROBABILITY.plain(new Asking(text, []).with('--time', asking.value('--time') ?? '10')),
    await BY_PROBABILITY.plain(asking),
  );
}
