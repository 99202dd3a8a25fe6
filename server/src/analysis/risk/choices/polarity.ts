// Monotonicity analysis: whether a sooner or likelier success of a node always raises the top's probability, always
// lowers it, or can do either.
import { NONE, postOrder } from '../../../common';
import { type Gate, type NodeId, runBelow, startsInTurn } from '../../../model';
import type { ModelShape } from './structure';

export type Tendency = 'helps' | 'hurts' | 'either';

/** The ways in which a node can do better. */
enum Gain {
  /** It succeeds sooner, or where it did not. The next three are special cases of this. */
  Any,
  /** It ends sooner, with the same outcome. */
  Sooner,
  /** It succeeds where it did not, and is otherwise unchanged. */
  Fresh,
  /** It succeeds no later than it used to end. */
  InPlace,
  /** It is started sooner. */
  Start,
}

const GAINS = [Gain.Any, Gain.Sooner, Gain.Fresh, Gain.InPlace];

/** That a gain of a node can raise the top's probability, or that it can lower it. Packed into one number. */
type Claim = number;

function claim(id: NodeId, gain: Gain, lowers: boolean): Claim {
  return id * 10 + gain * 2 + Number(lowers);
}

function eitherWay(id: NodeId, gains: readonly Gain[] = GAINS): Claim[] {
  return gains.flatMap((gain) => [claim(id, gain, false), claim(id, gain, true)]);
}

/** Finds how each node acts on the top, by following claims down from it. In doubt, it says `either`. */
export class Polarity {
  /** Undefined where every gain helps, as in most models. */
  private readonly claims?: ReadonlySet<Claim>;
  private readonly underTop: ReadonlySet<NodeId> = new Set();

  /** @param isErratic Whether even a sooner top can lower the figure, as it does a frequency of failures. */
  constructor(
    private readonly structure: ModelShape,
    isErratic = false,
  ) {
    const { model, wiring } = structure;
    if (!isErratic && wiring.nodes.every((id) => structure.isMonotone(id))) return;
    this.underTop = new Set(runBelow(model.nodes, [model.top]));
    const first = isErratic ? eitherWay(model.top) : GAINS.map((gain) => claim(model.top, gain, false));
    this.claims = new Set(
      postOrder(first, (each) => this.following(Math.floor(each / 10), (each % 10) >> 1, each % 2 === 1)),
    );
  }

  /** The effect on the top's probability of a shorter duration of a leaf. */
  ofHaste(leaf: NodeId): Tendency {
    return this.effect(leaf, this.isForced(leaf) ? Gain.Any : Gain.Sooner);
  }

  /** The effect on the top's probability of attempting a step, of not blocking a node, or of a higher `prob`. */
  ofSuccess(id: NodeId): Tendency {
    if (this.isForced(id)) return this.effect(id, Gain.Any);
    const effect = this.effect(id, Gain.Fresh);
    return effect === 'either' ? this.effect(id, Gain.InPlace) : effect;
  }

  private isForced(id: NodeId): boolean {
    return this.structure.wiring.forcersOf(id).length > 0;
  }

  private effect(id: NodeId, gain: Gain): Tendency {
    if (!this.claims?.has(claim(id, gain, true))) return 'helps';
    return this.claims.has(claim(id, gain, false)) ? 'either' : 'hurts';
  }

  private following(id: NodeId, gain: Gain, lowers: boolean): Claim[] {
    if (gain === Gain.Start) return this.ofStart(id, lowers);
    const inputs = this.structure.inputsOf(id).flatMap((_, place) => this.ofInput(id, place, gain, lowers));
    return gain === Gain.Any
      ? [...inputs, ...this.ofTies(id, lowers), claim(id, Gain.Start, lowers)]
      : inputs;
  }

  /** The gains of a gate's input that lead to this gain of the gate. */
  private ofInput(id: NodeId, place: number, gain: Gain, lowers: boolean): Claim[] {
    const { type, inputs } = this.structure.model.nodes[id] as Gate;
    const input = inputs[place];
    const isLast = place === inputs.length - 1;
    const alike = (gains: readonly Gain[]): Claim[] => gains.map((each) => claim(input, each, lowers));
    // The gains that reach the gate as they are. Any other reaches it only as `Any`.
    const kept = {
      and: [Gain.Sooner, Gain.Fresh],
      spare: [Gain.Sooner, Gain.Fresh],
      sand: isLast ? [Gain.Sooner, Gain.Fresh, Gain.InPlace] : [Gain.Sooner, Gain.Fresh],
      or: [Gain.Sooner, Gain.InPlace],
      sor: [Gain.Sooner, Gain.InPlace],
      vot: [Gain.Sooner],
      xor: [Gain.Sooner],
      fdep: [Gain.Sooner, Gain.Fresh, Gain.InPlace],
      pand: [Gain.Fresh],
      por: place === 0 ? [Gain.Fresh] : [],
      claim: [],
      not: [],
    }[type] as readonly Gain[];
    if (gain !== Gain.Any) return kept.includes(gain) ? alike([gain]) : [];
    const rest = GAINS.filter((each) => !kept.includes(each));
    if (type === 'not' || (type === 'por' && place > 0))
      return rest.map((each) => claim(input, each, !lowers));
    const isMixed =
      type === 'xor' || type === 'claim' || (type === 'pand' && place > 0) || (type === 'sor' && !isLast);
    return isMixed ? eitherWay(input, rest) : alike(rest);
  }

  private ofTies(id: NodeId, lowers: boolean): Claim[] {
    const { model, wiring } = this.structure;
    const { hastening, mixed } = this.structure.influencesOn(id);
    const triggers = [...wiring.triggersOf(id), ...hastening];
    const rivals = [
      ...wiring.excludersOf(id),
      ...model.nodes[id].inputs.flatMap((input) => wiring.claimantsOf(input)),
    ];
    const tangled = this.structure.isErratic(id)
      ? [id, ...wiring.awaitedBy(id), ...model.nodes[id].inputs, ...rivals]
      : rivals.length > 0
        ? [id, ...rivals]
        : NONE;
    return [
      ...triggers.flatMap((trigger) => GAINS.map((gain) => claim(trigger, gain, lowers))),
      ...[...tangled, ...mixed].flatMap((each) => eitherWay(each)),
    ];
  }

  /** The gains elsewhere that start a node sooner. For a sealed node, `ofInput` has covered its parent's inputs. */
  private ofStart(id: NodeId, lowers: boolean): Claim[] {
    const { structure } = this;
    const hasten = (other: NodeId): Claim[] => GAINS.map((gain) => claim(other, gain, lowers));
    const claims = structure.wiring.awaitedBy(id).flatMap(hasten);
    claims.push(...structure.callersOf(id).map((caller) => claim(caller, Gain.Start, lowers)));
    // A gate that the top does not reach is dormant along with any spare among its inputs.
    if (!this.underTop.has(id))
      claims.push(...structure.inputsOf(id).map((input) => claim(input, Gain.Start, lowers)));
    for (const parent of structure.parentsOf(id)) {
      claims.push(claim(parent, Gain.Start, lowers));
      const gate = structure.model.nodes[parent] as Gate;
      if (!(startsInTurn(gate) || gate.keyword) || structure.isSealed(id)) continue;
      for (const earlier of gate.inputs.slice(0, gate.inputs.lastIndexOf(id)))
        claims.push(...(gate.type === 'sor' ? eitherWay(earlier) : hasten(earlier)));
    }
    return claims;
  }
}
