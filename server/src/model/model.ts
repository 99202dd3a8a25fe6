import { canonicalName } from '../common';
import { type Constraint, Linear, type Rational } from '../geometry';
import type { BadValue, ChanceValues, Inspection, OpenValue } from './chances';
import type { Metric } from './metrics';
import type { Origin, Source } from './origin';

/** An index into `Model.nodes`. */
export type NodeId = number;

/** Amounts by weight name. A weight that is absent is zero. */
export type Weights = ReadonlyMap<string, Linear>;

/** What scenarios are compared by: the time, or a weight, whose amounts add up. Questions refer to one by its name. */
export interface Measure {
  readonly name: string;
  /** Which way the attacker wants it. */
  readonly direction: 'low' | 'high';
  /** Whether a leaf adds its amount when it is forced, and so is no step. */
  readonly countsWhenForced: boolean;
  /**
   * Set on a weight that only tallies steps, so that a bound on it can pick scenarios. No answer shows it, and its
   * bound has no say in which scenarios are redundant.
   */
  readonly onlyPicks?: boolean;
  /** Set on such a tally where it only matters whether any step adds to it. Each adds 0 or 1. */
  readonly isFlag?: boolean;
}

/** Text for people, by its key as written. It plays no part in a figure. */
export type Properties = ReadonlyMap<string, string>;

interface NodeBase {
  readonly name: string;
  /** Its statement, from the name to the `;`. */
  readonly origin: Origin;
  readonly inputs: readonly NodeId[];
  readonly weights: Weights;
  readonly properties?: Properties;
  /** Set when a deployed defense blocks it, or on a gate with `cost=inf`: it fails wherever it would have succeeded. */
  readonly blocked?: boolean;
  /** The name of an impact, which makes the node a goal. */
  readonly impact?: string;
}

/** Has no inputs. */
export interface Leaf extends NodeBase {
  readonly kind: 'leaf';
  readonly minTime: Linear;
  /** Null when there is no upper bound. */
  readonly maxTime: Linear | null;
  /** Its points by rating. A rating that is absent is zero. */
  readonly ratings?: ReadonlyMap<string, Rational>;
  /** Its probability attributes, but for those in `Model.badValues`. */
  readonly chances?: ChanceValues;
  /** Set when it is repaired or tested, or has another tool's attribute of that kind. */
  readonly repaired?: boolean;
  /** Set for questions about probability, where an inspection renews it. */
  readonly isInspected?: boolean;
  /** Set on the leaf that stands for a common cause. It has the shares that `beta` and `beta_d` take from the members. */
  readonly isCommonCause?: boolean;
  /** Set when the step cannot be taken: it never succeeds by itself, but it can fail, and an FDEP can force it. */
  readonly onlyForced?: boolean;
  /** Set by `fails=never`. `cannotFail` says whether that still holds. */
  readonly neverFails?: boolean;
  /** Set where its failure stands for that of a block that may work. So it can fail even with `fails=never`. */
  readonly isDoubted?: boolean;
  /** Set where it has a `prob` only from a defense. That makes no fault of it. */
  readonly isHardenedStep?: boolean;
  /** Set when the file gives it `lambda=0` or `prob=0`, which in a fault tree marks a dummy. */
  readonly zeroRate?: boolean;
  /** Set on a leaf that was added to stand for what a defense does. It is no step of the user's. */
  readonly isGrafted?: boolean;
}

export type GateType =
  'and' | 'or' | 'vot' | 'pand' | 'por' | 'xor' | 'sand' | 'sor' | 'spare' | 'claim' | 'fdep' | 'not';

/**
 * Has at least one input, and none is a dummy link. An input given twice is shared between its two places.
 * The type `claim` is a spare gate that contests a spare with another; a `spare` has its inputs to itself.
 * The type `fdep` is the tree form: the first input is the trigger, and the rest are leaves that it forces.
 */
export interface Gate extends NodeBase {
  readonly kind: 'gate';
  readonly type: GateType;
  /** The K of a VOT. */
  readonly threshold?: number;
  /** Set on a VOT that was written by how many inputs must work, as in `1oo2`. */
  readonly isMooN?: boolean;
  /**
   * Set where the type does not say what was written: on every spare gate, and in a `folded` model on an `and` that a
   * SEQ has made a `sand`.
   */
  readonly keyword?: 'spare' | 'csp' | 'wsp' | 'hsp' | 'and';
  /** Of a `spare` or a `claim`: the nodes in its spares that run while dormant, and so start with the gate. */
  readonly hot?: readonly NodeId[];
}

/** A general FDEP, or a PDEP: the first input is the trigger, started at time 0, and the rest are dependent leaves. */
export interface Dependency extends NodeBase {
  readonly kind: 'dependency';
  /** Of a PDEP: how likely it is to force its dependents, from 0 up to but not including 1. */
  readonly chance?: Rational;
}

/** A MUTEX, or a SEQ with no parent. It restrains its inputs, and has no outcome of its own. */
export interface Restraint extends NodeBase {
  readonly kind: 'constraint';
  readonly type: 'mutex' | 'seq';
}

/**
 * A statement that is drawn, and that scenarios do not follow: one that is not supported, a `seq` that is `folded` away,
 * an `rdep` or an inspection. Probabilities follow the last two.
 */
export interface Annotation extends NodeBase {
  readonly kind: 'annotation';
  /** As written: `pand-excl`, `rdep=2`, `seq`. */
  readonly construct: string;
  /** How it would act on its inputs, if not as a plain gate. */
  readonly role?: 'dependency' | 'rates' | 'spare' | 'repair' | 'observer' | 'common cause';
  /** Of an `rdep`: what it multiplies its dependents' rates by, while its first input is down. */
  readonly factor?: Rational | OpenValue;
  readonly inspection?: Inspection;
}

export type ModelNode = Leaf | Gate | Dependency | Restraint | Annotation;

export interface Parameter {
  readonly name: string;
  readonly role: 'timing' | 'weight' | 'unused';
  /** The ends of its range, null where there is none. */
  readonly low: Rational | null;
  readonly high: Rational | null;
  /** The value of every question that neither sets nor opens it. */
  readonly default?: Rational;
  /** Set where the file gives it a range beside its default. */
  readonly hasMargin?: boolean;
  /** What it stands for, where the model has units and shows that: a measure, `RATE` or `PLAIN`. */
  readonly quantity?: string;
}

/** Adds an amount to one value of a node, multiplies it by one, or raises a rating to at least that. */
export interface Hardening {
  readonly kind: 'add' | 'scale' | 'raise';
  readonly node: NodeId;
  /** `time`, which is both bounds; a weight; a rating; or else `prob` or `lambda`. */
  readonly attribute: string;
  readonly amount: Rational;
}

/** What a deployed defense does to one node. */
export type Effect = { readonly kind: 'block'; readonly node: NodeId } | Hardening;

export interface Defense {
  readonly name: string;
  readonly price: Rational;
  readonly effects: readonly Effect[];
  readonly properties?: Properties;
  /** How likely its blocks are to work, with one coin for them all. Below 1, and absent where they are sure to. */
  readonly chance?: Rational;
  /** Set when the file says that it is in place. */
  readonly deployed?: boolean;
}

/** A scale on which steps are rated. */
export interface Rating {
  readonly name: string;
  /** The points of each level, by its name. */
  readonly levels: ReadonlyMap<string, Rational>;
}

/** Names the potentials from `from` up to that of the next band. */
export interface Band {
  readonly name: string;
  readonly from: Rational;
}

export interface Impact {
  readonly name: string;
  /** For each band, by its name. A higher potential never has a higher risk. */
  readonly risks: ReadonlyMap<string, number>;
}

/** A kind of attacker, known by bounds on the totals of an attack. */
export interface AttackerProfile {
  readonly name: string;
  readonly bounds: readonly Constraint[];
}

export type Operator = '<=' | '<' | '>=' | '>';

interface Limit<Kind, Name> {
  readonly kind: Kind;
  readonly measure: Name;
  readonly operator: Operator;
  readonly limit: Rational;
}

/** That a node has no scenario, or a bound: on a total of each attack, on a goal's risk, or on a figure of probability. */
export type Claim =
  { readonly kind: 'impossible' } | Limit<'total', string> | Limit<'risk', 'risk'> | Limit<'chance', Metric>;

export interface Requirement {
  readonly name: string;
  readonly node: NodeId;
  readonly claim: Claim;
  /** The name of the one attacker that it is about. */
  readonly attacker?: string;
  /** Why it need not hold. */
  readonly waived?: string;
  readonly properties?: Properties;
  readonly origin: Origin;
}

/** Input that is read and drawn, and that stops the analysis of each top that it can affect. */
export interface Obstacle {
  /**
   * - `unsupported`: the node is a statement that cannot be analysed.
   * - `no outcome`: it only acts on other nodes, so it cannot be the top.
   * - `unread`: it has an attribute that is not understood.
   * - `needs a gate`: it has a weight or a defense, which is lost unless it stands as a gate.
   * - `warm spare`: it is a spare gate with a `dorm` that only probabilities can follow.
   * - `tangled`: it is a SEQ or a spare gate that only probabilities can follow, with this top.
   * - `negation`: it is a `not`, which only probabilities can follow.
   */
  readonly kind:
    'unsupported' | 'no outcome' | 'unread' | 'needs a gate' | 'warm spare' | 'tangled' | 'negation';
  readonly node: NodeId;
  /** Whole sentences that name the cause and the node, and say what to do. */
  readonly message: string;
  readonly origin: Origin;
}

/** An attack-fault tree as it was written. Any node can be its top. The inputs of its gates form no cycle. */
export interface WrittenModel {
  /** In file order. */
  readonly nodes: readonly ModelNode[];
  /** The top of a question that names none. */
  readonly toplevel: NodeId;
  readonly parameters: readonly Parameter[];
  /** `cost`, then every other weight that some node has. */
  readonly weights: readonly Measure[];
  /** The names of the built-in and declared weights that no node has. */
  readonly unusedWeights: readonly string[];
  readonly ratings?: readonly Rating[];
  /** By rising potential. The first starts at 0. */
  readonly bands?: readonly Band[];
  readonly impacts?: readonly Impact[];
  readonly attackers?: readonly AttackerProfile[];
  readonly requirements?: readonly Requirement[];
  /** The unit of `time`, and the label of each weight that has one. */
  readonly units?: Readonly<Record<string, string>>;
  /** The time by which the top is to succeed, where the file gives one. */
  readonly mission?: Rational | OpenValue | 'inf';
  /** What the file's `measure` names. */
  readonly metric?: Metric;
  /** Each says whether it is of repair, so that a question without repair can pass over it. */
  readonly badValues?: readonly (BadValue & { readonly origin: Origin; readonly isRepair: boolean })[];
  /** The annotations that are repair units, or inspections that cannot be followed. */
  readonly repairModules?: readonly NodeId[];
  /** The statements with a `beta`, until `withCommonCauses` has given each its leaf. */
  readonly commonCauses?: readonly { readonly group: NodeId; readonly shares: ChanceValues }[];
  /** Set for questions about probability: more nodes that run, though neither the top nor a trigger reaches them. */
  readonly running?: readonly NodeId[];
  readonly defenses: readonly Defense[];
  /** The defenses whose effects are written into `nodes`. */
  readonly applied?: readonly Defense[];
  readonly obstacles: readonly Obstacle[];
  /** The texts that it was read from, its own file first. */
  readonly sources?: readonly Source[];
}

/** What the solvers analyse. `rootedAt` makes it. */
export interface Model extends WrittenModel {
  /** A leaf or a gate, unless there are refusals. */
  readonly top: NodeId;
  /** The obstacles that can affect the top. With none, only leaves, gates, dependencies and constraints can. */
  readonly refusals: readonly Obstacle[];
  /** Set where this top has made a gate of a SEQ or an FDEP, or the reverse. */
  readonly writtenNodes?: readonly ModelNode[];
}

/** A leaf with no attribute, for a model that a solver derives. */
export function bareLeaf({ name, origin }: Pick<ModelNode, 'name' | 'origin'>): Leaf {
  return { kind: 'leaf', name, origin, inputs: [], weights: new Map(), minTime: Linear.zero, maxTime: null };
}

export function nodeNamed({ nodes }: WrittenModel, name: string): NodeId | undefined {
  const wanted = canonicalName(name);
  const id = nodes.findIndex((node) => node.name === wanted);
  return id < 0 ? undefined : id;
}

export function namesOf({ nodes }: Model, ids: readonly NodeId[]): string[] {
  return ids.map((id) => nodes[id].name);
}

export const COST = 'cost';
export const TIME = 'time';
export const DAMAGE = 'damage';

/** The variable for the total of a weight, or of `time`. */
export function totalOf(measure: string): string {
  return `total_${measure}`;
}

export const TOTAL_TIME = totalOf(TIME);

/** The totals of the unused weights, which are zero and not unknown. */
export function zeroTotals({ unusedWeights }: Model): Map<string, Linear> {
  return new Map(unusedWeights.map((name) => [totalOf(name), Linear.zero]));
}
