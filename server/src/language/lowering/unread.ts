// Finds what no analysis would read, though whoever wrote it expects it to count.
import { remembered } from '../../common';
import { ALL_CHANCE_KEYS, COST, isChanceKey, type NodeId, TIME } from '../../model';
import { FOREIGN } from '../foreign';
import type { Attribute, Defense, TopLevel } from '../generated/ast';
import { code, named, nearest } from '../names';
import { isIdentifier } from '../syntax/lexeme';
import { tokensOf } from '../syntax/token';
import { isZero } from '../units/amounts';
import { ADVICE } from '../unsupported';
import {
  FAILS,
  IMPACT,
  INCLUDE_STANDARD,
  MEAN_TIMES,
  STANDARD_LEVELS,
  TIME_ATTRIBUTES,
  UNSUMMED_ATTRIBUTES,
} from '../vocabulary';
import { type Attributes, keyOf } from './attributes';
import { isBlocking } from './defenses';
import { numberOf } from './evaluate';
import { type Flaw, flawOf } from './flaws';
import { isProperty } from './properties';
import { IS_RANGE, typedRange } from './ranges';
import { isDependency, type Structure } from './structure';

export const SYNONYMS = new Map(
  Object.entries({ duration: TIME, delay: TIME, price: COST, probability: 'prob' }),
);
/** A search for a near name reads every weight, so only this many different names get one. */
const MOST_SEARCHES = 50;
const NO_GATE = 'is no gate of the tree';

export function findUnread(structure: Structure, attributes: Attributes): Flaw[] {
  const { file } = structure;
  const known = [
    ...attributes.weightNames.values(),
    ...[...attributes.scales.ratings.values()].map(({ name }) => name),
    ...(attributes.scales.hasGoals ? [IMPACT] : []),
    ...TIME_ATTRIBUTES,
    ...ALL_CHANCE_KEYS,
    ...MEAN_TIMES,
    FAILS,
  ];
  const searched = new Map<string, string | undefined>();
  const nearTo = (key: string): string | undefined =>
    searched.size < MOST_SEARCHES
      ? remembered(searched, key, () => SYNONYMS.get(key) ?? nearest(key, known))
      : searched.get(key);

  const flaws: (Flaw | undefined)[] = file.tops.slice(0, 1).map(ofTopNumbers);
  for (const [id, node] of file.nodes.entries()) {
    const construct = structure.constructs[id];
    // What is not supported stops the analyses itself, and may have attributes of its own, such as `rateFactor`.
    const isSupported = !construct || (construct !== 'rdep' && !ADVICE[construct]);
    for (const attribute of node.attributes) {
      const key = keyOf(attribute);

      if (attributes.roleOf(attribute))
        flaws.push(ofIdleWeight(attribute, structure, id), ofAmount(attribute));
      else if (!isSupported || isChanceKey(key) || key === FAILS || attributes.scales.reads(attribute))
        continue;
      else if (UNSUMMED_ATTRIBUTES.includes(key)) flaws.push(ofForeign(attribute));
      else if (!isProperty(attribute, attributes)) flaws.push(ofUnknown(attribute, nearTo(key)));
    }
  }
  const blocks = file.defenses.flatMap((defense) => ofIdleBlocks(defense, structure));
  return flaws.filter((flaw) => !!flaw).concat(blocks);
}

/** Whether it looks like `expertise=expert` or `expertise=6`, which must not be summed. */
export function isOfStandard(attribute: Attribute): boolean {
  const key = keyOf(attribute);
  return STANDARD_LEVELS.has(key) && (key !== IMPACT || attribute.parameters.some(({ ref }) => !ref));
}

function ofUnknown(attribute: Attribute, near?: string): Flaw {
  const { key } = attribute;
  const weight = isIdentifier(key) ? `To sum it, declare ${code(`weight ${key};`)}. ` : '';
  const advice = near
    ? `Did you mean ${code(near)}?`
    : isOfStandard(attribute)
      ? INCLUDE_STANDARD
      : `${weight}A property is text in quotes, as in \`note="by hand"\`.`;
  const flaw = flawOf(attribute, 'everything', `is an unknown attribute. ${advice}`, 'unknown-attribute');
  return { ...flaw, span: tokensOf(attribute)[0], near };
}

function ofForeign(attribute: Attribute): Flaw | undefined {
  const [key, value] = [keyOf(attribute), numberOf(attribute)];
  const foreign = FOREIGN.get(key);
  if (!foreign || (foreign.neutral !== undefined && value?.equals(foreign.neutral))) return undefined;
  return flawOf(attribute, foreign.stops, foreign.why);
}

/** Whether it is a gate under every top. An FDEP in tree form stops being one when a dependent is the top. */
function isAlwaysGate(structure: Structure, id: NodeId): boolean {
  return structure.hasOutcome(id) && !isDependency(structure.constructs[id]);
}

function ofIdleWeight(attribute: Attribute, structure: Structure, id: NodeId): Flaw | undefined {
  if (isAlwaysGate(structure, id) || TIME_ATTRIBUTES.includes(keyOf(attribute))) return undefined;
  if (numberOf(attribute)?.equals(0)) return undefined;
  const what = `would never count, as ${structure.nameOf(id)} ${NO_GATE}. Give it to one of its inputs.`;
  return { ...flawOf(attribute, 'everything', what), needsGate: true };
}

function ofAmount(attribute: Attribute): Flaw | undefined {
  const isTime = TIME_ATTRIBUTES.includes(keyOf(attribute));
  // A negative time is an error already.
  if (!typedRange(attribute) || (isTime && numberOf(attribute)!.lt(0))) return undefined;
  return flawOf(attribute, 'everything', IS_RANGE, 'range');
}

function ofIdleBlocks(node: Defense, structure: Structure): Flaw[] {
  const blocked = node.clauses.filter(isBlocking).flatMap(({ nodes }) => nodes);
  return blocked.flatMap(({ ref, $refNode }): Flaw[] => {
    if (!ref || isAlwaysGate(structure, ref.$containerIndex!)) return [];
    const message = `${named(ref.name)} ${NO_GATE}, so ${named(node.name)} cannot block it. Block one of its inputs.`;
    const owner = ref.$containerIndex!;
    return [
      { kind: 'idle-block', stops: 'everything', message, owner, node, span: $refNode!, needsGate: true },
    ];
  });
}

/** ATTop reads them as the top's cost, once and for each unit of time. */
function ofTopNumbers(node: TopLevel): Flaw | undefined {
  const owner = node.node.ref?.$containerIndex;
  const numbers = tokensOf(node).filter(({ kind }) => kind === 'NUMBER');
  if (owner === undefined || numbers.every(isZero)) return undefined;
  const message =
    "Numbers after the name of the top are ATTop's costs, which are not supported. Give the top a `cost` in its own statement.";
  const span = { offset: numbers[0].offset, end: numbers.at(-1)!.end };
  return { kind: 'unread', stops: 'everything', message, owner, node, span };
}
