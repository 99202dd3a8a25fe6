import Queue from 'tinyqueue';
import { commonDenominator, numerator, type Rational, ZERO } from '../../geometry';
import { COST, type Defense, hasType, type NodeId, postOrder, TOTAL_TIME } from '../../model';
import { Engine } from '../engine';
import type { Attack } from '../scenarios/attack';
import { bestIn } from '../scenarios/best';
import { withBlocked } from '../setting';
import { readsFailures } from '../structure/wiring';

/** A set of defenses, and the cheapest attack that it leaves. */
export interface Trial {
  readonly deployed: readonly Defense[];
  readonly price: Rational;
  readonly attack: Attack | undefined;
}

/** Sets of defenses are bit masks. An attack stands while all of `given` are deployed and none of `cutters`. */
interface Known {
  readonly given: bigint;
  readonly cutters: readonly number[];
  readonly mask: bigint;
}

/** The sets that have all of `deployed` and none of `barred`. None that cuts every known attack is below `bound`. */
interface Branch {
  readonly deployed: bigint;
  readonly barred: bigint;
  readonly weight: bigint;
  readonly bound: bigint;
}

const bit = (index: number): bigint => 1n << BigInt(index);

/**
 * Again and again, the lowest-priced set of defenses that cuts all the attacks seen so far, until one leaves no attack.
 * A set that leaves a dearer cheapest attack than all before must cut them, so the best set for each price is among these.
 */
export function* trials(
  engine: Engine,
  defenses: readonly Defense[],
  maxPrice?: Rational,
): Generator<Trial, void> {
  const scale = commonDenominator(defenses.map(({ price }) => price));
  // Of equal prices, fewer defenses come first.
  const range = BigInt(defenses.length + 1);
  const weights = defenses.map(({ price }) => numerator(price.mul(scale)) * range + 1n);
  const tooMuch = maxPrice && (numerator(maxPrice.mul(scale).floor()) + 1n) * range;
  const unsettling = unsettlingNodes(engine);
  const isUnsettling = defenses.map(({ blocks }) => blocks.some((id) => unsettling.has(id)));
  const opening = openingNodes(engine);
  const mayOpen = defenses.map(
    ({ blocks }, index) => isUnsettling[index] || blocks.some((id) => opening.has(id)),
  );
  const known: Known[] = [];
  const open = new Queue<Branch>([{ deployed: 0n, barred: 0n, weight: 0n, bound: 0n }], (a, b) =>
    Number(a.bound - b.bound || b.weight - a.weight),
  );

  for (let branch; (branch = open.pop());) {
    const { deployed, barred, weight } = branch;
    engine.budget.tick(5 + (known.length >> 2));
    const standing = known
      .filter(({ given, mask }) => (mask & deployed) === 0n && (given & deployed) === given)
      .map(({ cutters, mask }) =>
        (mask & barred) === 0n ? cutters : cutters.filter((index) => (barred & bit(index)) === 0n),
      )
      .sort((a, b) => a.length - b.length);
    if (standing[0]?.length === 0) continue;
    const bound = weight + leastToCut(standing, weights);
    if (tooMuch !== undefined && bound >= tooMuch) continue;
    if (bound > branch.bound) open.push({ ...branch, bound });
    else if (standing.length > 0) {
      let passed = barred;
      for (const index of standing[0]) {
        const heavier = weight + weights[index];
        open.push({
          deployed: deployed | bit(index),
          barred: passed,
          weight: heavier,
          bound: heavier > branch.bound ? heavier : branch.bound,
        });
        passed |= bit(index);
      }
    } else {
      const isOn = (index: number): boolean => (deployed & bit(index)) !== 0n;
      const chosen = defenses.filter((_, index) => isOn(index));
      const attack = bestIn(
        engineWithout(
          engine,
          chosen.flatMap(({ blocks }) => blocks),
        ),
        COST,
      );
      yield { deployed: chosen, price: chosen.reduce((sum, { price }) => sum.add(price), ZERO), attack };
      if (!attack) return;
      const used = new Set([...attack.steps, ...attack.counted]);
      const indices = [...defenses.keys()];
      const cutters = indices.filter(
        (index) => !isOn(index) && (isUnsettling[index] || defenses[index].blocks.some((id) => used.has(id))),
      );
      known.push({
        cutters,
        mask: maskOf(cutters),
        given: maskOf(indices.filter((index) => isOn(index) && mayOpen[index])),
      });
      open.push(branch);
    }
  }
}

export function engineWithout({ setting, budget, options }: Engine, blocked: readonly NodeId[]): Engine {
  return new Engine({ ...setting, model: withBlocked(setting.model, blocked) }, budget, {
    root: options.root,
  });
}

/** The nodes whose blocking can end an attack in which they do not count, or open a new one, by changing a failure. */
export function unsettlingNodes({ structure, setting }: Engine): Set<NodeId> {
  const { wiring, model, parts, isTree } = structure;
  const nodes = wiring.order.map((id) => model.nodes[id]);
  const hasTimeouts = nodes.some(
    (node, index) =>
      node.kind === 'leaf' &&
      wiring.triggers.has(wiring.order[index]) &&
      (node.maxTime ?? !node.minTime.isZero),
  );
  if (hasTimeouts) return new Set(wiring.order);
  const isTimed =
    nodes.some((node) => hasType(node, 'pand')) ||
    setting.filters.some(({ variables }) => variables.includes(TOTAL_TIME));
  if (!isTimed && (isTree || parts.every(({ kind }) => kind !== 'automata'))) return new Set();
  const readers = nodes.filter(readsFailures);
  if (isTree)
    return new Set(
      postOrder(
        readers.flatMap(({ inputs }) => inputs),
        (id) => wiring.causes(id),
      ),
    );
  return new Set(readers.length > 0 ? wiring.order : []);
}

/**
 * Further nodes whose blocking can open an attack: a gate that the steps of a slower rival would make succeed,
 * and a leaf whose forced weights a filter may read.
 */
function openingNodes({ structure, setting }: Engine): Set<NodeId> {
  const { wiring, model } = structure;
  const rivals = wiring.order.filter((id) => model.nodes[id].kind === 'gate' && !wiring.isModule(id));
  const forced = setting.filters.length > 0 ? wiring.order.flatMap((id) => structure.forcedBy(id)) : [];
  return new Set([...rivals, ...forced]);
}

function maskOf(indices: readonly number[]): bigint {
  return indices.reduce((mask, index) => mask | bit(index), 0n);
}

/** Each attack takes what its lightest cutter has left from all of its cutters: no cutting set weighs less than the sum. */
function leastToCut(attacks: readonly (readonly number[])[], weights: readonly bigint[]): bigint {
  const left = [...weights];
  let sum = 0n;
  for (const cutters of attacks) {
    let least = left[cutters[0]];
    for (const index of cutters) if (left[index] < least) least = left[index];
    if (least === 0n) continue;
    for (const index of cutters) left[index] -= least;
    sum += least;
  }
  return sum;
}
