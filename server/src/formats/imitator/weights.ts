import { type Counted, type Named, type PwtaNetwork, weigh, type WeightUpdate } from '../../automata';
import type { Linear } from '../../geometry';
import { type Model, weightNames } from '../../model';
import type { Names } from './names';
import { ExportRefusal } from './refusal';

/** One choice of two edges, one of which the root takes on its way to reading the totals. */
interface Addition {
  readonly when: string;
  readonly otherwise: string;
  readonly updates: readonly string[];
}

/** IMITATOR has no weights. This says what stands in for them. */
export interface Encoding {
  /** Clocks that never run, and so can hold sums with parameters in them. */
  readonly clocks: readonly string[];
  readonly declarations: readonly string[];
  readonly initializations: readonly string[];
  readonly additions: readonly Addition[];
  assignments(update: WeightUpdate): string[];
  total(weight: string): string;
}

export function encodeWeights(model: Model, network: PwtaNetwork, names: Names): Encoding {
  const updates = network.automata.flatMap(({ edges }) => edges.flatMap((edge) => edge.updates));
  return (network.isTree ? asSums : asSets)(model, network, updates, names);
}

function clockOf(names: Names, weight: string, { id, label }: Named): string {
  return names.of({ id: `${id}:${weight}`, label: label.replace(/^w/, () => weight) });
}

function addTo(names: Names, clock: string, sources: readonly string[], amount?: Linear): string {
  const terms = amount && !amount.isZero ? [...sources, names.expression(amount)] : sources;
  return `${clock} := ${[clock, ...terms].join(' + ').replaceAll('+ -', '- ')}`;
}

/** A clock for each component of a weight variable that can be other than zero. */
function asSums(
  model: Model,
  network: PwtaNetwork,
  updates: readonly WeightUpdate[],
  names: Names,
): Encoding {
  const clocks = new Set<string>();
  const assignments = ({ target, sources, amount }: WeightUpdate): string[] =>
    weightNames(model).flatMap((weight) => {
      const added = sources
        .map((source) => clockOf(names, weight, source))
        .filter((clock) => clocks.has(clock));
      if (added.length === 0 && !amount.has(weight)) return [];
      const clock = clockOf(names, weight, target);
      clocks.add(clock);
      return [addTo(names, clock, added, amount.get(weight))];
    });
  // Inputs come before their gates, so one pass finds every clock.
  updates.forEach(assignments);
  const total = (weight: string): string => {
    const clock = clockOf(names, weight, network.automata[0].weightVariables[0]);
    return clocks.has(clock) ? clock : '0';
  };
  return { clocks: [...clocks], declarations: [], initializations: [], additions: [], assignments, total };
}

const LONGEST_WORD = 2 ** 16;

/** A shared node must be added once, so a weight variable is a word with a bit for each node, summed at the end. */
function asSets(
  model: Model,
  network: PwtaNetwork,
  updates: readonly WeightUpdate[],
  names: Names,
): Encoding {
  const keyOf = ({ node, forced }: Counted): string => `${node} ${forced}`;
  const amountsOf = (counted: Counted): [string, Linear][] =>
    [...weigh(model, [counted])].filter(([, amount]) => !amount.isZero);
  const weighty = updates.flatMap(({ counted }) => counted).filter((each) => amountsOf(each).length > 0);
  const elements = [...new Map(weighty.map((each) => [keyOf(each), each])).values()];
  if (elements.length > LONGEST_WORD) {
    throw new ExportRefusal(
      `In a model that is not a tree, IMITATOR can keep track of at most ${LONGEST_WORD} nodes that have weights.`,
    );
  }
  if (elements.length === 0) return asSums(model, network, [], names);

  const [none, first] = ['no_nodes', 'first_node'].map((label) => names.of({ id: label, label }));
  const bits = new Map(elements.map((each, index) => [keyOf(each), `shift_left(${first}, ${index})`]));
  const words = network.automata.flatMap(({ weightVariables }) =>
    weightVariables.map((each) => names.of(each)),
  );
  const [root] = network.automata[0].weightVariables;
  const total = (weight: string): string => clockOf(names, weight, root);
  const zeros = '0'.repeat(elements.length - 1);
  return {
    clocks: weightNames(model).map(total),
    declarations: [
      `${none} = 0b${zeros}0, ${first} = 0b${zeros}1, ${words.join(', ')} : binary(${elements.length})`,
    ],
    initializations: words.map((word) => `${word} := ${none}`),
    additions: elements.map((each) => {
      const bit = `logand(${names.of(root)}, ${bits.get(keyOf(each))})`;
      const sums = amountsOf(each).map(([weight, amount]) => addTo(names, total(weight), [], amount));
      return { when: `${bit} <> ${none}`, otherwise: `${bit} = ${none}`, updates: sums };
    }),
    assignments: ({ target, sources, counted }) => {
      const added = [
        ...sources.map((each) => names.of(each)),
        ...counted.flatMap((each) => bits.get(keyOf(each)) ?? []),
      ];
      const union = `${'logor('.repeat(added.length)}${names.of(target)}${added.map((word) => `, ${word})`).join('')}`;
      return added.length === 0 ? [] : [`${names.of(target)} := ${union}`];
    },
    total,
  };
}
