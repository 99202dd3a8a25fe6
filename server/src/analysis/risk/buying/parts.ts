import { appendTo, NONE, postOrder } from '../../../common';
import { commonDenominator, max, numerator, type Rational, ZERO } from '../../../geometry';
import { type Dependency, type NodeId, runInputs } from '../../../model';
import { Modules } from '../../../modules';
import type { Time } from '../../question';
import { ModelShape } from '../choices/structure';
import { chanceWiring } from '../wiring';
import type { Market } from './market';
import { type Combiner, free, type Options } from './options';

/** What holds of a node and all that is below it. */
interface Traits {
  readonly hasOffers: boolean;
  /** Each node is a leaf or a Boolean gate, SAND or SOR, and nothing acts on it but its inputs and offers. */
  readonly isPlain: boolean;
  /** The same, but that plain FDEPs may force leaves. */
  readonly isPlainWithTriggers: boolean;
  /** Each of its causes comes before it. */
  readonly isAcyclic: boolean;
  /** No node is shared. */
  readonly isTree: boolean;
  readonly hasSor: boolean;
  readonly hasEndless: boolean;
  /** The latest that it can end, when all times are fixed. */
  readonly longest?: Rational;
}

/**
 * The model cut into modules, with each offer as one more node below those that it acts on.
 * So an offer lies in just one module, and the modules can be bought for one by one.
 */
export class Parts {
  readonly modules: Modules;
  /** Prices are counted in parts of 1 of this size, so that they add up fast. */
  readonly unit: bigint;
  private readonly structure: ModelShape;
  private readonly guards = new Map<NodeId, NodeId[]>();
  private readonly traits = new Map<NodeId, Traits>();

  constructor(private readonly market: Market) {
    const { model, offers } = market;
    const known = [...(market.arenas?.values() ?? [])].flatMap((purchases) => purchases ?? []);
    this.unit = commonDenominator([...offers, ...known].map(({ price }) => price));
    const { wiring } = (this.structure = new ModelShape(model, chanceWiring(model)));
    offers.forEach(({ nodes }, index) => {
      for (const id of nodes) appendTo(this.guards, id, model.nodes.length + index);
    });
    const causes = (id: NodeId): readonly NodeId[] =>
      this.offerAt(id) === undefined ? [...wiring.causes(id), ...this.guardsOf(id)] : NONE;
    this.modules = new Modules({ size: model.nodes.length + offers.length, root: model.top, causes });
    for (const id of this.modules.nodes) this.traits.set(id, this.findTraits(id));
  }

  /** The index of the offer that a node stands for. */
  offerAt(id: NodeId): number | undefined {
    const index = id - this.market.model.nodes.length;
    return index < 0 ? undefined : index;
  }

  inUnits(price: Rational): bigint {
    return numerator(price.mul(this.unit).floor());
  }

  priceOf(offer: number): bigint {
    return this.inUnits(this.market.offers[offer].price);
  }

  /** Of the node of an offer, whose chance is 1 for a step that is bought, or a defense that is not. */
  optionsOf(id: NodeId, combiner: Combiner): Options {
    const [offer, lets] = [this.offerAt(id)!, Number(this.market.buyer === 'attacker')];
    return combiner.shortlist([
      ...free(1 - lets),
      { price: this.priceOf(offer), chances: [lets], bought: offer },
    ]);
  }

  /** The nodes of the offers that act on a node. It succeeds only if each of them lets it. */
  guardsOf(id: NodeId): readonly NodeId[] {
    return this.guards.get(id) ?? NONE;
  }

  /** A module and all that is below it, each after its causes. */
  below(module: NodeId): NodeId[] {
    return postOrder([module], (id) => this.modules.graph.causes(id));
  }

  hasOffers(module: NodeId): boolean {
    return this.traits.get(module)!.hasOffers;
  }

  /** The latest that a node of a timed tree can end, counted from its start. */
  longestOf(id: NodeId): Rational {
    return this.traits.get(id)!.longest!;
  }

  /** Whether it succeeds by a given time just when enough of its inputs do, and its guards let it. */
  passes(id: NodeId, time: Time): boolean {
    if (this.offerAt(id) !== undefined) return true;
    if (this.market.arenas?.has(id)) return false;
    return this.structure.passes(id, time) || (this.isPlainDependent(id) && this.traits.get(id)!.isAcyclic);
  }

  /** What forces a node that `passes`. It is then the OR of itself and these. */
  triggersOf(id: NodeId): readonly NodeId[] {
    return this.structure.wiring.sideCauses(id);
  }

  /** Whether time cannot run out on a module, so that a SAND in it is an AND, and a SOR an OR. */
  isUntimed(module: NodeId, time: Time): boolean {
    const { isPlain, isPlainWithTriggers, hasSor, hasEndless, longest } = this.traits.get(module)!;
    if (time === 'inf' && isPlainWithTriggers && !hasSor) return true;
    return isPlain && !(hasSor && hasEndless) && (time === 'inf' || (!!longest && !longest.gt(time)));
  }

  /** Whether it has only leaves, Boolean gates and SANDs, on which nothing acts but their inputs and offers. */
  isPlain(module: NodeId): boolean {
    const { isPlain, hasSor } = this.traits.get(module)!;
    return isPlain && !hasSor;
  }

  isTree(module: NodeId): boolean {
    return this.traits.get(module)!.isTree;
  }

  hasFixedTimes(module: NodeId): boolean {
    return this.traits.get(module)!.longest !== undefined;
  }

  /** Whether it is a tree of Boolean gates but for its offers. */
  sharesOnlyOffers(module: NodeId, time: Time): boolean {
    const ids = this.below(module).filter((id) => this.offerAt(id) === undefined);
    const inputs = ids.flatMap((id) => runInputs(this.market.model.nodes[id]));
    return (
      inputs.length === ids.length - 1 &&
      ids.every((id) => this.passes(id, time) && this.structure.isUntied(id))
    );
  }

  /** Whether it is a leaf on which plain FDEPs act, and nothing else. */
  private isPlainDependent(id: NodeId): boolean {
    const { model, wiring } = this.structure;
    const forcers = wiring.forcersOf(id).map((forcer) => model.nodes[forcer] as Dependency);
    return (
      model.nodes[id].kind === 'leaf' &&
      forcers.every(({ chance }) => !chance) &&
      wiring.awaitedBy(id).length + wiring.excludersOf(id).length === 0 &&
      wiring.sideCauses(id).every((cause) => forcers.some(({ inputs }) => inputs[0] === cause))
    );
  }

  private findTraits(id: NodeId): Traits {
    const node = this.market.model.nodes.at(id);
    // A cause on a cycle has no traits yet.
    const causes = this.modules.graph.causes(id).map((cause) => this.traits.get(cause));
    const type = node?.kind === 'gate' ? node.type : undefined;
    const law = node?.kind === 'leaf' ? this.market.lawOf(id).law : undefined;
    const duration = !law ? ZERO : law.kind === 'fixed' ? law.time : undefined;
    const ends = node ? runInputs(node).map((input) => this.traits.get(input)?.longest) : [];
    const inTurn = type === 'sand' || type === 'sor';
    const isArena = this.market.arenas?.has(id) === true;
    const isSimple = !node || this.structure.isBoolean(id) || (inTurn && this.structure.isUntied(id));
    return {
      hasOffers: !node || isArena || causes.some((cause) => cause?.hasOffers !== false),
      isPlain: !isArena && isSimple && causes.every((cause) => cause?.isPlain),
      isPlainWithTriggers:
        !isArena &&
        (isSimple || this.isPlainDependent(id)) &&
        causes.every((cause) => cause?.isPlainWithTriggers),
      isAcyclic: causes.every((cause) => cause?.isAcyclic),
      isTree: this.modules.hasIndependentCauses(id) && causes.every((cause) => cause?.isTree),
      hasSor: type === 'sor' || causes.some((cause) => cause?.hasSor),
      hasEndless:
        (law?.kind === 'exponential' && law.rate === 0) || causes.some((cause) => cause?.hasEndless),
      longest:
        !duration || !ends.every((end) => end !== undefined)
          ? undefined
          : ends.reduce((a, b) => (inTurn ? a.add(b) : max(a, b)), duration),
    };
  }
}
