import { appendTo, groupedBy, postOrder, remembered } from '../common';
import type { Budget } from '../model';
import { Modules } from '../modules';
import { type BooleanCircuit, usersOf, usesOf } from './circuit';
import { type Junction, junctionOf, type PlainCircuit, Rewriter } from './rewriter';

/** Each round can uncover more common inputs. Further ones gain nothing on the Aralia trees. */
const FACTORING_ROUNDS = 2;

/** The same function with less sharing and more modules. The circuit has no cycle and no rivals. */
export function simplified(source: BooleanCircuit, budget: Budget): PlainCircuit {
  let circuit = coalesced(plain(source, budget), budget);
  for (let round = 0; round < FACTORING_ROUNDS; round++) {
    const next = factored(circuit, budget);
    if (next === circuit) break;
    circuit = coalesced(next, budget);
  }
  return grouped(circuit, budget);
}

function plain({ cells, root }: BooleanCircuit, budget: Budget): PlainCircuit {
  const rewriter = new Rewriter(budget);
  const images: number[] = [];
  cells.forEach((gate, cell) => {
    const enough = rewriter.copy(gate, images);
    images.push(gate.hasVariable ? rewriter.junction('and', [enough, rewriter.leaf(cell)]) : enough);
  });
  return rewriter.finish(images[root]);
}

/** `(a or b) or c` becomes `a or b or c`, unless the inner gate is used elsewhere too. */
function coalesced(circuit: PlainCircuit, budget: Budget): PlainCircuit {
  const { cells } = circuit;
  const uses = usesOf(circuit);
  const inner = new Set<number>();
  for (const gate of cells) {
    const type = junctionOf(gate);
    for (const input of gate.inputs)
      if (type && uses[input] === 1 && junctionOf(cells[input]) === type) inner.add(input);
  }
  if (inner.size === 0) return circuit;
  return rewritten(circuit, budget, (cell, type, rewriter, images) => {
    if (inner.has(cell)) return undefined;
    const below = postOrder(cells[cell].inputs, (input) => (inner.has(input) ? cells[input].inputs : []));
    return rewriter.junction(
      type,
      below.filter((input) => !inner.has(input)).map((input) => images[input]),
    );
  });
}

/** `(a and b) or (a and c)` becomes `a and (b or c)`, and likewise with the two exchanged. */
function factored(circuit: PlainCircuit, budget: Budget): PlainCircuit {
  const { cells } = circuit;
  const groups = cells.map((_, cell) => termsWithCommonInput(circuit, cell, budget));
  if (groups.every(({ size }) => size === 0)) return circuit;
  return rewritten(circuit, budget, (cell, type, rewriter, images) => {
    const joined = (inputs: readonly number[]): number =>
      rewriter.junction(
        opposite(type),
        inputs.map((input) => images[input]),
      );
    const factorsOf = (terms: readonly number[]): number => {
      const equals = groupedBy(
        terms.flatMap((term) => cells[term].inputs),
        (input) => input,
      );
      const common = new Set(equals.filter(({ length }) => length === terms.length).map(([input]) => input));
      const rests = terms.map((term) => joined(cells[term].inputs.filter((input) => !common.has(input))));
      return rewriter.junction(opposite(type), [joined([...common]), rewriter.junction(type, rests)]);
    };
    const parts = groupedBy(cells[cell].inputs, (input) => groups[cell].get(input) ?? input);
    return rewriter.junction(
      type,
      parts.map((terms) => (terms.length > 1 ? factorsOf(terms) : images[terms[0]])),
    );
  });
}

/** Puts the inputs of a gate in groups that have an input in common, the largest first. Gives the group of each. */
function termsWithCommonInput({ cells }: PlainCircuit, cell: number, budget: Budget): Map<number, number[]> {
  const type = junctionOf(cells[cell]);
  const having = new Map<number, number[]>();
  for (const term of cells[cell].inputs) {
    if (!type || junctionOf(cells[term]) !== opposite(type)) continue;
    budget.tick(cells[term].inputs.length >> 2);
    for (const input of cells[term].inputs) appendTo(having, input, term);
  }
  const groups = new Map<number, number[]>();
  for (const terms of [...having.values()].sort((a, b) => b.length - a.length)) {
    const free = terms.filter((term) => !groups.has(term));
    if (free.length > 1) for (const term of free) groups.set(term, free);
  }
  return groups;
}

/**
 * Inputs that always occur together, under the same ORs or the same ANDs, get a gate of their own. That gate is often a
 * module.
 */
function grouped(circuit: PlainCircuit, budget: Budget): PlainCircuit {
  const { cells, root } = circuit;
  const modules = new Modules({ size: cells.length, root, causes: (cell) => cells[cell].inputs });
  const parents = usersOf(circuit);
  const keys = parents.map((users, cell) => {
    const isAlike = users.every((user) => junctionOf(cells[user]) === junctionOf(cells[users[0]]));
    return isAlike && (users.length > 1 || modules.has(cell)) ? users.join() : cell;
  });
  const made = new Map<string | number, number>();
  return rewritten(circuit, budget, (cell, type, rewriter, images) => {
    const gateOf = (group: readonly number[]): number =>
      remembered(made, keys[group[0]], () =>
        rewriter.junction(
          type,
          group.map((input) => images[input]),
        ),
      );
    return rewriter.junction(type, groupedBy(cells[cell].inputs, (input) => keys[input]).map(gateOf));
  });
}

/** A copy in which `image` gives each AND and OR its new cell, from those of the cells before it, or drops it. */
function rewritten(
  { cells, root, origins }: PlainCircuit,
  budget: Budget,
  image: (cell: number, type: Junction, rewriter: Rewriter, images: readonly number[]) => number | undefined,
): PlainCircuit {
  const rewriter = new Rewriter(budget);
  const images: number[] = [];
  cells.forEach((gate, cell) => {
    const type = junctionOf(gate);
    if (gate.hasVariable) images.push(rewriter.leaf(origins[cell]));
    else if (type) images.push(image(cell, type, rewriter, images) ?? -1);
    else images.push(rewriter.copy(gate, images));
  });
  return rewriter.finish(images[root]);
}

function opposite(type: Junction): Junction {
  return type === 'and' ? 'or' : 'and';
}
