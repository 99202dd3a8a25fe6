// The fields that several answers have. docs/reference specifies all of the JSON.
import {
  type Extended,
  Linear,
  type Polyhedron,
  printConstraint,
  printLinear,
  printNumber,
} from '../../geometry';
import {
  hasZeroRate,
  isFault,
  isMixed,
  type Metric,
  type Model,
  namesOf,
  type NodeId,
  TOTAL_TIME,
  totalledNames,
  type Weights,
} from '../../model';
import { incompleteSentences } from '../../presentation/doubts';
import { wordBound } from '../../presentation/formulas';
import { basisSentences } from '../../presentation/premises';
import {
  type Answer,
  type Figure,
  hasAttack,
  type Premises,
  type Scenario,
  type Synthesis,
} from '../../questions';

export type Fields = Readonly<Record<string, unknown>>;

export function premiseFields(answer: Answer, moreNotes: readonly string[] = []): Fields {
  const { model, premises, isPartialList } = answer;
  const { zeroRates, assumptions, undefended, basis } = premises;
  return {
    question: questionFields(model, premises),
    properties: propertyFields(model),
    units: model.units,
    accidents: premises.accidents && censusFields(premises.accidents),
    assumptions: constraints(assumptions),
    zeroRate: namesIfAny(model, zeroRates),
    undefended: exact(undefended),
    ignoresRepair: premises.ignoresRepair || basis?.ignoresRepair || undefined,
    notes: basis && [
      ...(isPartialList ? incompleteSentences(answer) : []),
      ...moreNotes,
      ...basisSentences(model, basis),
    ],
  };
}

export function questionFields(model: Model, premises: Premises): Fields {
  const { top, deployed, set, where, open, skipZeroRates } = premises;
  return {
    top,
    deployed,
    blocked: premises.blocked.length > 0 ? premises.blocked : undefined,
    set: valueFields(set),
    defaults: premises.defaults.size > 0 ? valueFields(premises.defaults) : undefined,
    attacker: premises.attacker,
    where: where.map((bound) => wordBound(model, bound, 'exact')),
    open,
    skipZeroRates,
    kind: premises.kind,
    faults: premises.maxFaults,
  };
}

/** By name. Absent where the model has none. */
function propertyFields({ nodes, defenses }: Model): Fields | undefined {
  const [ofNodes, ofDefenses] = [nodes, defenses].map((bearers) =>
    bearers.flatMap(({ name, properties }) =>
      properties ? [[name, Object.fromEntries(properties)] as const] : [],
    ),
  );
  if (ofNodes.length + ofDefenses.length === 0) return undefined;
  return { nodes: Object.fromEntries(ofNodes), defenses: Object.fromEntries(ofDefenses) };
}

/** Whether there are scenarios of a kind, and how many. Null is not known. */
export function censusFields(synthesis: Synthesis): Fields {
  const possible = hasAttack(synthesis) || (synthesis.stopped ? null : false);
  return { possible, count: synthesis.count?.toString() ?? null };
}

export function stepFields(model: Model, steps: readonly NodeId[]): Fields {
  const faults = isMixed(model)
    ? namesOf(
        model,
        steps.filter((step) => isFault(model.nodes[step])),
      )
    : undefined;
  const marked = steps.filter((step) => hasZeroRate(model.nodes[step]));
  return {
    steps: namesOf(model, steps),
    faults,
    zeroRate: namesIfAny(model, marked),
  };
}

export function namesIfAny(model: Model, ids: readonly NodeId[]): string[] | undefined {
  return ids.length > 0 ? namesOf(model, ids) : undefined;
}

export function attackFields(model: Model, { steps, totals }: Pick<Scenario, 'steps' | 'totals'>): Fields {
  return { ...stepFields(model, steps), totals: totalFields(model, totals) };
}

export function totalFields(model: Model, totals: Weights): Fields {
  return Object.fromEntries(
    totalledNames(model).map((weight) => [weight, printLinear(totals.get(weight) ?? Linear.zero, 'exact')]),
  );
}

export function valueFields(values: Iterable<readonly [string, Extended]>): Fields {
  return Object.fromEntries([...values].map(([name, value]) => [name, exact(value)]));
}

/** The field, or the column, that holds a figure. */
export function figureKey(metric: Metric): string {
  return metric === 'frequency' ? metric : 'probability';
}

export function figureFields(metric: Metric, { probability, range, method }: Figure): Fields {
  return { [figureKey(metric)]: float(probability), range: range.map(float), method };
}

export function constraints(polyhedron: Polyhedron): string[] {
  return polyhedron.constraints.map((constraint) => printConstraint(constraint, 'exact', TOTAL_TIME));
}

/** Null and undefined stay as they are. */
export function exact(value?: Extended | null): string | null | undefined {
  return value && printNumber(value, 'exact');
}

/** Without the last digits of a double, which are rounding. */
export function float(value: number): number | 'inf' {
  return value === Infinity ? 'inf' : Number(value.toPrecision(12));
}
