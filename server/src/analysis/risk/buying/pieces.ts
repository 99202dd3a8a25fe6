// A model that is otherwise tried as a whole, cut at its ANDs and ORs into pieces that are independent at each time.
import { appendTo, remembered } from '../../../common';
import { type Gate, type NodeId, successesNeeded } from '../../../model';
import { Chances, type Curves } from '../../../probability';
import { ModelShape } from '../choices/structure';
import { solverTime, type Study } from '../study';
import { chanceWiring } from '../wiring';
import type { Market } from './market';

export interface Junction {
  readonly type: 'and' | 'or';
  readonly inputs: readonly Part[];
  /** Those that act on it or below it. */
  readonly offers: readonly number[];
}

/** It is not taken apart, so each set of its offers is tried. */
export interface Piece {
  readonly offers: readonly number[];
  /** By set of its offers, with a bit for each. */
  readonly curves: Float64Array[];
  /** A module, or a gate over some inputs of one. Absent where it only tells whether an offer lets a gate succeed. */
  readonly top?: NodeId | Gate;
}

export type Part = Junction | Piece;

/** The offers of one piece are tried in at most 2 to this power of sets. */
const MOST_OFFERS = 10;
const MOST_DEPTH = 50;

/** Undefined where the top does not come apart, or a piece has too many offers or no exact figure. Throws `Stopped`. */
export function piecesOf(market: Market): (Omit<Curves, 'curves'> & { top: Part }) | undefined {
  // A frequency does not follow from chances alone.
  if (market.variantOf!([]).study.metric === 'frequency') return undefined;
  const pieces: Piece[] = [];
  const top = cut(market, pieces);
  const solved = pieces.filter((piece) => piece.top !== undefined);
  const bits = bitsOf(solved);
  const rounds = 2 ** (Math.max(-1, ...bits.values()) + 1);
  if (solved.length < 2 || rounds > 2 ** MOST_OFFERS) return undefined;

  // One variant of the model serves all pieces at once, since making one can take longer than solving them.
  const wanted: { piece: Piece; set: number; chances: Chances }[] = [];
  const solvers = new Map<Study, Map<Piece, Chances>>();
  for (let round = 0; round < rounds; round++) {
    const bought = [...bits.keys()].filter((offer) => round & (1 << bits.get(offer)!));
    const { study, choice, blocked } = market.variantOf!(bought);
    const own = remembered(solvers, study, () => new Map<Piece, Chances>());
    for (const piece of solved) {
      if (round & ~piece.offers.reduce((mask, offer) => mask | (1 << bits.get(offer)!), 0)) continue;
      const chances = study.under(
        choice,
        remembered(own, piece, () => solverOf(study, piece.top!)),
      );
      const set = setOf(piece, (offer) => bought.includes(offer));
      wanted.push({ piece, set, chances: chances.with({ blocked }) });
    }
  }
  const found = Chances.curvesOf(
    wanted.map(({ chances }) => chances),
    solverTime(market.time),
  );
  if (!found) return undefined;
  wanted.forEach(({ piece, set }, at) => (piece.curves[set] = found.curves[at]));
  const [shut, open] = [0, 1].map((chance) => found.weights.map(() => chance));
  for (const { top, curves } of pieces)
    if (top === undefined) curves.push(...(market.buyer === 'attacker' ? [shut, open] : [open, shut]));
  return { ...found, top };
}

/** The place among a piece's curves. */
export function setOf({ offers }: Piece, isBought: (offer: number) => boolean): number {
  return offers.reduce((set, offer, bit) => (isBought(offer) ? set | (1 << bit) : set), 0);
}

function cut({ model, offers, variantOf }: Market, pieces: Piece[]): Part {
  const structure = new ModelShape(model, chanceWiring(model));
  const { study, choice } = variantOf!([]);
  const acting = new Map<NodeId, number[]>();
  offers.forEach(({ nodes }, offer) => new Set(nodes).forEach((id) => appendTo(acting, id, offer)));
  const offersOn = (ids: readonly NodeId[]): number[] => [
    ...new Set(ids.flatMap((id) => acting.get(id) ?? [])),
  ];
  const below = (ids: readonly NodeId[]): NodeId[] => ids.flatMap((id) => structure.below(id));
  const piece = (offers: readonly number[], top?: Piece['top']): Piece =>
    pieces[pieces.push({ offers, top, curves: [] }) - 1];
  const partOf = (id: NodeId, depth: number): Part => {
    const [gate, offers] = [model.nodes[id], offersOn(below([id]))];
    const isShut = gate.blocked === true || (choice.skipped.includes(id) && !acting.has(id));
    if (gate.kind !== 'gate' || !structure.isBoolean(id) || gate.type === 'fdep') return piece(offers, id);
    const needs = successesNeeded(gate);
    const type = needs === 1 ? 'or' : needs === gate.inputs.length ? 'and' : undefined;
    // Inputs that have each been down need not have been down together.
    const isMasked = type === 'and' && study.metric === 'unreliability' && structure.canComeUp(id);
    const apart = gate.inputs.filter(
      (input) => structure.modules.isPrivate(input) && offersOn(below([input])).length > 0,
    );
    const isRepeated = new Set(gate.inputs).size < gate.inputs.length;
    const isSmall = offers.length <= 2 && depth > 0;
    if (!type || isShut || isMasked || isRepeated || isSmall || depth > MOST_DEPTH) return piece(offers, id);
    if (below(gate.inputs).includes(id)) return piece(offers, id);
    const rest = gate.inputs.filter((input) => !apart.includes(input));
    const inputs = apart.map((input) => partOf(input, depth + 1));
    if (rest.length > 0)
      inputs.push(piece(offersOn(below(rest)), { ...gate, type, threshold: undefined, inputs: rest }));
    const guards = offersOn([id]).map((offer) => piece([offer]));
    const junction: Junction = { type, inputs, offers: offersOn(below(gate.inputs)) };
    return guards.length > 0 ? { type: 'and', inputs: [junction, ...guards], offers } : junction;
  };
  return partOf(model.top, 0);
}

/** A bit for each offer, such that those of one piece differ. */
function bitsOf(pieces: readonly Piece[]): Map<number, number> {
  const bits = new Map<number, number>();
  for (const offer of new Set(pieces.flatMap(({ offers }) => offers))) {
    const rivals = pieces.flatMap(({ offers }) => (offers.includes(offer) ? offers : []));
    const taken = new Set(rivals.map((rival) => bits.get(rival)));
    let bit = 0;
    while (taken.has(bit)) bit++;
    bits.set(offer, bit);
  }
  return bits;
}

function solverOf(study: Study, top: NodeId | Gate): Chances {
  const { model } = study;
  return study.chancesOf(
    typeof top === 'number'
      ? { ...model, top }
      : { ...model, nodes: [...model.nodes, top], top: model.nodes.length },
  );
}
