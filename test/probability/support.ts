import { expect } from 'vitest';
import { type Rational, toNumber } from '../../server/src/geometry';
import { Budget, type ChanceKey, type Leaf, type Model } from '../../server/src/model';
import { Chances, type LeafLaw, type Options } from '../../server/src/probability';
import { Dormancy } from '../../server/src/probability/dormancy';
import { systemOf } from '../../server/src/probability/dynamic/system';
import { FaultGraph } from '../../server/src/probability/fault-graph';
import { modelOf } from '../support/model';

/** Of a leaf without parameters. */
export function lawOf({ chances, minTime, maxTime, onlyForced }: Leaf): LeafLaw {
  const read = (key: ChanceKey) => chances?.[key] && toNumber(chances[key] as Rational);
  const rest = {
    prob: read('prob'),
    dorm: chances?.dorm as Rational | undefined,
    forcedUntil: maxTime?.constant,
    onlyForced,
  };
  if (chances?.lambda)
    return { law: { kind: 'exponential', rate: read('lambda')!, phases: read('phases') ?? 1 }, ...rest };
  if (chances?.shape)
    return { law: { kind: 'weibull', shape: read('shape')!, scale: read('rate')! }, ...rest };
  if (chances?.mean)
    return { law: { kind: 'lognormal', mean: read('mean')!, stddev: read('stddev')! }, ...rest };
  return { law: { kind: 'fixed', time: minTime.constant }, ...rest };
}

export function chancesOf(source: string | Model, budget = new Budget(), options?: Options) {
  const given = typeof source === 'string' ? modelOf(source) : source;
  const model = { ...given, refusals: given.refusals.filter(({ kind }) => kind !== 'tangled') };
  return Chances.of(model, (id) => lawOf(model.nodes[id] as Leaf), budget, options);
}

/** The whole model as one system. */
export function wholeSystemOf(model: Model) {
  const graph = new FaultGraph(model, model.top);
  const setting = {
    lawOf: (id: number) => lawOf(model.nodes[id] as Leaf),
    isBlocked: (id: number) => model.nodes[id].blocked === true,
  };
  const region = {
    elements: graph.elements,
    members: [...graph.running, ...graph.statements.constraints],
    outputs: [model.top],
  };
  return systemOf(region, graph, new Dormancy(graph, setting.lawOf), setting);
}

export function idOf({ nodes }: Model, name: string) {
  return nodes.findIndex((node) => node.name === name);
}

/** To so small a share of the expected value, however small that is. */
export function expectClose(actual: number, expected: number, share = 1e-6, about = '') {
  if (actual === expected) return;
  expect(Math.abs(actual / expected - 1), `${actual} for ${expected} ${about}`).toBeLessThanOrEqual(share);
}
