import {
  type Basis,
  boundsOf,
  type Controls,
  FLAGS,
  type Scenario,
  type SearchResult,
  type Synthesis,
  undefended,
} from '../analysis';
import {
  type Constraint,
  type Extended,
  type Point,
  type Polyhedron,
  type Rational,
  sign,
} from '../geometry';
import {
  chanceParametersOf,
  type Defense,
  deployedIn,
  goalsOf,
  guardedBy,
  hasRepair,
  hasZeroRate,
  isRateDependency,
  isMixed,
  type Kind,
  leftOutBefore,
  type Measured,
  measuredBy,
  type Model,
  type NodeId,
  relevantNodes,
} from '../model';
import { type Asked, ownValues } from './asked';

/** All that an answer rests on, which is shown with it so that it can be read on its own. */
export interface Premises {
  readonly top: string;
  readonly isTopChosen: boolean;
  /** Set where the answer is about the top alone, and the model has other goals. */
  readonly hasOtherGoals?: boolean;
  /** What comes before a chosen top in a sequence of the whole tree, and plays no part in this answer. */
  readonly leftOut: readonly NodeId[];
  readonly measured: Measured;
  readonly deployed: readonly string[];
  /** The nodes that are blocked without a defense. */
  readonly blocked: readonly string[];
  /** Set on advice that leaves aside whatever defenses are being tried out. */
  readonly startsUndefended?: boolean;
  /** The cheapest attack with no defense, null if there is none. Absent when none is deployed, or when too costly. */
  readonly undefended?: Extended | null;
  /** The same among attacks alone, where the answer takes accidents too. */
  readonly undefendedAttack?: Extended | null;
  /** The scenarios that the answer takes. Absent where it takes all because nothing else was asked. */
  readonly kind?: Kind;
  readonly maxFaults?: number;
  /** What an answer about attacks alone leaves out. */
  readonly accidents?: Synthesis;
  /** The most that defenses may cost. */
  readonly maxPrice?: Rational;
  /** The values that the user set, and the file's defaults that bear on the answer. */
  readonly set: Point;
  readonly defaults: Point;
  readonly attacker?: string;
  /** With those of the attacker. */
  readonly where: readonly Constraint[];
  /** The parameters in use that are not set. */
  readonly open: readonly string[];
  readonly assumptions: Polyhedron;
  /** The leaves of rate zero that can affect the top. */
  readonly zeroRates: readonly NodeId[];
  readonly skipZeroRates: boolean;
  readonly isPaper: boolean;
  /** Set on scenarios of a model that is repaired, unless their basis says so itself. */
  readonly ignoresRepair: boolean;
  /** Whether the answer is about scenarios, and the model has an `rdep`. */
  readonly ignoresRates: boolean;
  /** Set where the answer has probabilities. */
  readonly basis?: Basis;
  readonly controls: Controls;
  readonly isPart?: boolean;
}

/** For attacks with defenses deployed, this searches for the attack without them, within the question's limits. */
export function premisesOf(
  model: Model,
  asked: Asked,
  { assumptions, basis }: SearchResult & { readonly basis?: Basis },
  subject: 'attacks' | 'chances',
): Premises {
  const { set = new Map<string, Rational>(), block = [], skipZeroRates = false } = asked;
  const deploy = deployedIn(model, asked.deploy);
  const [isOfAttacks, isPaper] = [subject === 'attacks', asked.semantics === 'paper'];
  const { kind, maxFaults } = asked;
  const isDefended = isOfAttacks && deploy.length > 0 && !isPaper;
  const takesBoth = (kind ?? 'all') === 'all' && isMixed(model);
  return {
    top: model.nodes[model.top].name,
    isTopChosen: asked.top !== undefined,
    hasOtherGoals: goalsOf(model).some((goal) => goal !== model.top),
    leftOut: asked.top === undefined ? [] : leftOutBefore(model),
    measured: measuredBy(model),
    deployed: deploy,
    blocked: block,
    undefended: isDefended ? undefended(model, asked) : undefined,
    undefendedAttack: isDefended && takesBoth ? undefended(model, { ...asked, kind: 'attack' }) : undefined,
    ...(isOfAttacks && { kind, maxFaults }),
    maxPrice: asked.maxPrice,
    set: ownValues(asked),
    defaults: defaultsIn(model, asked, basis !== undefined),
    attacker: asked.attacker,
    where: boundsOf(model, asked),
    open: usedParameters(model).filter((name) => !set.has(name)),
    assumptions,
    zeroRates: isOfAttacks ? zeroRatesOf(model) : [],
    skipZeroRates,
    isPaper,
    ignoresRepair: isOfAttacks && hasRepair(model) && !basis?.ignoresRepair,
    ignoresRates: isOfAttacks && model.nodes.some(isRateDependency),
    basis,
    controls: asked.controls ?? FLAGS,
    isPart: asked.isPart,
  };
}

/** The same for an answer about several nodes. `goals` has a model for each whose attacks it takes. */
export function premisesOfGoals(
  goals: Iterable<Model>,
  model: Model,
  asked: Asked,
  result: SearchResult,
): Premises {
  return {
    // With no defense named, this makes no search for the top's undefended attack.
    ...premisesOf(model, { ...asked, deploy: [] }, result, 'attacks'),
    hasOtherGoals: false,
    deployed: deployedIn(model, asked.deploy),
    zeroRates: [...new Set([...goals].flatMap(zeroRatesOf))],
  };
}

/** Those that stand in a time or a weight. */
export function usedParameters({ parameters }: Model): string[] {
  return parameters.filter(({ role }) => role !== 'unused').map(({ name }) => name);
}

/** Those of the question's defaults that stand in a time or a weight, or else in the probabilities that it gives. */
export function defaultsIn(
  model: Model,
  { defaults = new Map(), where = [] }: Asked,
  hasChances: boolean,
): Point {
  if (defaults.size === 0) return defaults;
  const used = new Set([
    ...usedParameters(model),
    ...(hasChances ? chanceParametersOf(model) : []),
    ...where.flatMap(({ variables }) => variables),
  ]);
  return new Map([...defaults].filter(([name]) => used.has(name)));
}

export function zeroRatesOf(model: Model): NodeId[] {
  const relevant = model.nodes.some(hasZeroRate) ? relevantNodes(model) : [];
  return relevant.filter((id) => hasZeroRate(model.nodes[id])).sort((a, b) => a - b);
}

/** The defenses on offer that cost nothing, as one does that is given no price. */
export function freeDefenses({ defenses }: Model, { deployed }: Premises): string[] {
  return defenses
    .filter(({ name, price }) => sign(price) === 0 && !deployed.includes(name))
    .map(({ name }) => name);
}

/** The deployed defenses that may not work. */
export function uncertainDefenses({ defenses }: Model, { deployed }: Premises): Defense[] {
  return defenses.filter(({ name, chance }) => chance && deployed.includes(name));
}

/** Those of them that a scenario has to get past. */
export function defensesPassed(
  model: Model,
  premises: Premises,
  { steps, forced, gates }: Scenario,
): string[] {
  const isUsed = (id: NodeId): boolean => [steps, forced, gates].some((ids) => ids.includes(id));
  return uncertainDefenses(model, premises)
    .filter((defense) => guardedBy(defense).some(isUsed))
    .map(({ name }) => name);
}
