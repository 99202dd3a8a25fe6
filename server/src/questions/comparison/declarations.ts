// What a model declares, in a form in which order and layout play no part.
import { remembered } from '../../common';
import { type Constraint, type Linear, max, rational, type Rational } from '../../geometry';
import {
  commonCauseName,
  COST,
  type Defense,
  DIMENSIONS,
  guardedBy,
  type Hardening,
  hardeningsOf,
  hasType,
  type Leaf,
  type Model,
  type ModelNode,
  namesOf,
  type OpenValue,
  type Properties,
  RATE,
  type Requirement,
  TIME,
} from '../../model';

export type Value =
  | string
  | {
      readonly names: readonly string[];
      /** So many come first in this order, and the rest in any. */ readonly ordered: number;
    }
  | { readonly amount: Linear | Rational | OpenValue; readonly quantity?: string }
  | { readonly bounds: readonly Constraint[] };

type Attribute = readonly [key: string, value: Value | undefined | false];

export interface Declaration {
  readonly kind:
    'setting' | 'node' | 'defense' | 'requirement' | 'parameter' | 'attacker' | 'rating' | 'band' | 'impact';
  readonly name: string;
  readonly attributes: ReadonlyMap<string, Value>;
}

const OPERATORS = { add: '+=', scale: '*=', raise: '>=' };

/** All but the top, which only the comparison of two models can tell from a goal that came first. */
export function declarationsOf(model: Model): Declaration[] {
  const {
    parameters,
    defenses,
    requirements = [],
    attackers = [],
    ratings = [],
    bands = [],
    impacts = [],
  } = model;
  const flaws = [...(model.badValues ?? []), ...model.obstacles.filter(({ kind }) => kind === 'unread')];
  const each = <Item extends { readonly name: string }>(
    kind: Declaration['kind'],
    items: readonly Item[],
    attributesOf: (item: Item) => Attribute[],
  ): Declaration[] => items.map((item) => declared(kind, item.name, attributesOf(item)));
  return [
    ...settingsOf(model),
    ...(model.writtenNodes ?? model.nodes).flatMap((node, id) => {
      const flaw = [...new Set(flaws.flatMap((each) => (each.node === id ? each.message : [])))]
        .sort()
        .join(' ');
      return isDerived(model, node)
        ? []
        : declared('node', node.name, [...ofNode(model, node), ['flaw', flaw || undefined]]);
    }),
    ...each('defense', defenses, (defense) => ofDefense(model, defense)),
    ...each('requirement', requirements, (requirement) => ofRequirement(model, requirement)),
    ...each('parameter', parameters, ({ default: usual, low, high, quantity }) => [
      ['default', amount(usual, quantity)],
      ['lowest', amount(low, quantity)],
      ['highest', amount(high, quantity)],
    ]),
    ...each('attacker', attackers, ({ bounds }) => [['bounds', { bounds }]]),
    ...each('rating', ratings, ({ levels }) => [...levels].map(([level, points]) => [level, amount(points)])),
    ...each('band', bands, ({ from }) => [['from', amount(from)]]),
    ...each('impact', impacts, ({ risks }) =>
      [...risks].map(([band, risk]) => [band, amount(rational(risk))]),
    ),
  ];
}

export function declared(
  kind: Declaration['kind'],
  name: string,
  attributes: readonly Attribute[],
): Declaration {
  const given = attributes.flatMap(([key, value]) =>
    value === undefined || value === false ? [] : [[key, value] as const],
  );
  return { kind, name, attributes: new Map(given) };
}

function amount(value?: Linear | Rational | OpenValue | null, quantity?: string): Value | undefined {
  return value ? { amount: value, quantity } : undefined;
}

function settingsOf({ mission, metric = 'unreliability', units = {}, weights }: Model): Declaration[] {
  const setting = (name: string, value?: Value): Declaration[] =>
    value ? [declared('setting', name, [['value', value]])] : [];
  return [
    ...setting('mission', mission === 'inf' ? mission : amount(mission, TIME)),
    ...setting('measure', metric),
    ...Object.entries(units).flatMap(([quantity, unit]) => setting(`unit ${quantity}`, unit)),
    ...weights.flatMap(({ name, direction }) => setting(`weight ${name}`, direction)),
  ];
}

function isCommonCause(node: ModelNode): boolean {
  return node.kind === 'leaf' && node.isCommonCause === true;
}

/** Whether it only spells out the `beta` of a gate, which its members show too. */
function isDerived({ nodes }: Model, node: ModelNode): boolean {
  const cause = node.kind === 'dependency' && nodes[node.inputs[0]];
  return cause ? isCommonCause(cause) && cause.name !== commonCauseName(node.name) : isCommonCause(node);
}

function ofNode(model: Model, node: ModelNode): Attribute[] {
  // A cost of 0 still makes a step of what would be a fault.
  const weights = [...node.weights].filter(([name, value]) => name === COST || !value.isZero);
  return [
    ...(node.kind === 'leaf' ? ofLeaf(node) : ofGate(model, node)),
    ...weights.map(([name, value]): Attribute => [name, amount(value, name)]),
    ['possible', (node.blocked === true || (node.kind === 'leaf' && node.onlyForced === true)) && 'no'],
    ['impact', node.impact],
    ...ofProperties(node.properties),
  ];
}

function ofLeaf({ minTime, maxTime, neverFails, ratings = new Map(), chances = {} }: Leaf): Attribute[] {
  const isFixed = maxTime?.equals(minTime) === true;
  return [
    [TIME, isFixed && amount(minTime, TIME)],
    ['mintime', !isFixed && !minTime.isZero && amount(minTime, TIME)],
    ['maxtime', !isFixed && amount(maxTime, TIME)],
    ['fails', neverFails && 'never'],
    ...[...ratings].map(([name, points]): Attribute => [name, amount(points, name)]),
    ...Object.entries(chances).map(([key, value]): Attribute => [key, amount(value, DIMENSIONS.get(key))]),
  ];
}

function ofGate(model: Model, node: Exclude<ModelNode, Leaf>): Attribute[] {
  const written = node.inputs.filter((input) => !isCommonCause(model.nodes[input]));
  const inputs = (ordered: number): Attribute => ['inputs', { names: namesOf(model, written), ordered }];
  switch (node.kind) {
    case 'gate': {
      const type =
        node.keyword ?? (node.type === 'vot' ? `${node.threshold}of${node.inputs.length}` : node.type);
      const ordered = hasType(node, 'and', 'or', 'vot', 'xor')
        ? 0
        : hasType(node, 'fdep', 'por')
          ? 1
          : Infinity;
      return [['gate', type], inputs(ordered)];
    }
    case 'dependency':
      if (written.length < node.inputs.length) return [['gate', 'ccf'], inputs(0)];
      return [['gate', node.chance ? 'pdep' : 'fdep'], ['prob', amount(node.chance)], inputs(1)];
    case 'constraint':
      return [['gate', node.type], inputs(node.type === 'seq' ? Infinity : 0)];
    case 'annotation': {
      const { factor, inspection, construct } = node;
      const isStaged = inspection?.kind === 'staged';
      return [
        ['gate', factor ? 'rdep' : inspection && !isStaged ? 'insp' : construct.toLowerCase()],
        ['factor', amount(factor)],
        ['period', inspection?.kind === 'periodic' && amount(inspection.period, TIME)],
        ['unit', isStaged && model.units?.[TIME]],
        inputs(inspection ? 0 : factor ? 1 : Infinity),
      ];
    }
  }
}

function ofDefense(model: Model, defense: Defense): Attribute[] {
  const hardenings = new Map<string, Hardening[]>();
  for (const each of hardeningsOf(defense)) {
    const key = `hardens ${model.nodes[each.node].name} ${each.attribute}${OPERATORS[each.kind]}`;
    remembered(hardenings, key, () => []).push(each);
  }
  const guarded = namesOf(model, [...new Set(guardedBy(defense))]);
  return [
    ['price', amount(defense.price, COST)],
    ['deployed', defense.deployed && 'yes'],
    ['prob', amount(defense.chance)],
    ['blocks', guarded.length > 0 && { names: guarded, ordered: 0 }],
    ...[...hardenings].map(([key, all]): Attribute => {
      const [{ kind, attribute }] = all;
      const total = all
        .map((each) => each.amount)
        .reduce((a, b) => (kind === 'add' ? a.add(b) : kind === 'scale' ? a.mul(b) : max(a, b)));
      return [key, amount(total, kind === 'scale' ? undefined : attribute)];
    }),
    ...ofProperties(defense.properties),
  ];
}

function ofRequirement(
  model: Model,
  { node, claim, attacker, waived, properties }: Requirement,
): Attribute[] {
  return [
    ['node', model.nodes[node].name],
    claim.kind === 'impossible'
      ? [claim.kind, 'yes']
      : [`${claim.measure} ${claim.operator}`, amount(claim.limit, quantityOfClaim(claim.measure))],
    ['attacker', attacker],
    ['waived', waived],
    ...ofProperties(properties),
  ];
}

export function quantityOfClaim(measure: string): string {
  return measure === 'frequency' ? RATE : measure;
}

function ofProperties(properties: Properties = new Map()): Attribute[] {
  return [...properties].map(([key, text]) => [`${key} (text)`, text]);
}
