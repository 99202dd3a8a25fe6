import { refuse } from '../importing/error';
import type { Element, Tag } from '../importing/xml';
import { CCF_MODELS, type Container, type Definition, type Definitions, type Term } from './definitions';
import { CONSTANT, EXPRESSION, FORMULA, type Grammar, refuseElement, required, termElement } from './terms';

/** Each private name repeats the path of its container, so deep nesting would take quadratic room. */
const MAX_PATH = 1000;

/** For each kind of definition: what it holds, and whether it may be empty. */
const BODIES = {
  gate: { grammar: FORMULA, isOptional: false },
  parameter: { grammar: EXPRESSION, isOptional: false },
  'basic-event': { grammar: EXPRESSION, isOptional: true },
  'house-event': { grammar: CONSTANT, isOptional: true },
};

/** Reads `<opsa-mef>` into the definitions. What it does not know could change the answer, so it is refused. */
export function modelElement(definitions: Definitions): Element {
  return containerElement(definitions.model, definitions);
}

function containerElement(container: Container, definitions: Definitions): Element {
  const owner = container.path ? `"${container.path}"` : 'the model';
  return described(container, owner, (tag) => {
    const kind = /^define-(.*)/.exec(tag.name)?.[1];
    switch (kind) {
      case 'fault-tree':
      case 'component': {
        const inner = placed(tag, container);
        definitions.containers.push(inner);
        return containerElement(inner, definitions);
      }
      case 'gate':
      case 'parameter':
      case 'basic-event':
      case 'house-event': {
        const definition = define(tag, kind, container, definitions);
        const { grammar, isOptional } = BODIES[kind];
        const body = holderElement(tag, grammar, definition.terms, `"${definition.title}"`, isOptional);
        return { ...body, ...described(definition, `"${definition.title}"`, body.child) };
      }
      case 'CCF-group':
        return groupElement(tag, container, definitions);
      default:
        // A file that is included with no pointer brings its root along.
        return tag.name === 'model-data' || (tag.name === 'opsa-mef' && !container.path)
          ? containerElement(container, definitions)
          : refuseElement(tag, owner);
    }
  });
}

function groupElement(tag: Tag, container: Container, definitions: Definitions): Element {
  const written = required(tag, 'model');
  const model =
    CCF_MODELS.find((known) => known === written) ??
    refuse(tag, `the model "${written}" is none of ${CCF_MODELS.join(', ')}`);
  const members: Definition[] = [];
  const group = define(tag, 'CCF-group', container, definitions, { sharing: { model, members } });
  const owner = `"${group.title}"`;
  const distributions: Term[] = [];
  const factors: Factor[] = [];
  const member = (event: Tag): Element => {
    if (event.name !== 'basic-event') refuseElement(event, owner);
    members.push(define(event, 'basic-event', container, definitions, { group }));
    return { child: (part) => refuseElement(part, owner) };
  };
  const part = (inner: Tag): Element => {
    if (inner.name === 'members') return { child: member };
    if (inner.name === 'factors') return { child: part };
    if (inner.name === 'distribution') return holderElement(inner, EXPRESSION, distributions, owner);
    if (inner.name !== 'factor') refuseElement(inner, owner);
    const terms: Term[] = [];
    factors.push({ tag: inner, terms });
    return holderElement(inner, EXPRESSION, terms, owner);
  };
  const close = (): void => {
    if (members.length < 2 || distributions.length === 0 || factors.length === 0)
      refuse(tag, `the group ${owner} needs two or more members, a distribution and a factor`);
    group.terms.push(...distributions, ...byLevel(factors, group));
  };
  return { ...described(group, owner, part), close };
}

interface Factor {
  readonly tag: Tag;
  readonly terms: readonly Term[];
}

/** From the lowest level of the group's model up, with no gap. A factor with no level follows the one before it. */
function byLevel(factors: readonly Factor[], group: Definition): Term[] {
  const { model, members } = group.sharing!;
  const lowest = model === 'beta-factor' ? members.length : model === 'MGL' ? 2 : 1;
  const highest = Math.min(lowest + factors.length - 1, members.length);
  const terms: Term[] = [];
  let level = lowest - 1;
  for (const {
    tag,
    terms: [term],
  } of factors) {
    level = Number(tag.attributes.level ?? level + 1);
    if (!Number.isInteger(level) || level < lowest || level > highest || level - lowest in terms) {
      const due =
        lowest === highest ? `one, of level ${lowest}` : `one for each level from ${lowest} to ${highest}`;
      refuse(
        tag,
        `a factor of "${group.title}" has level ${tag.attributes.level ?? level}, but its ${model} model takes ${due}`,
      );
    }
    terms[level - lowest] = term;
  }
  return terms;
}

/** An element that holds one formula or expression. */
function holderElement(
  tag: Tag,
  grammar: Grammar,
  into: Term[],
  owner: string,
  isOptional = false,
): Required<Element> {
  return {
    child: (inner) => {
      const element = termElement(inner, grammar, into, owner);
      return into.length > 1 ? refuse(inner, `<${inner.name}> is a second value for ${owner}`) : element;
    },
    close: () => {
      if (into.length === 0 && !isOptional) refuse(tag, `<${tag.name}> of ${owner} is empty`);
    },
  };
}

/** An element that may have a label and attributes, beside its other children. */
function described({ remarks }: Container, owner: string, other: Required<Element>['child']): Element {
  const attribute = (tag: Tag): Element => {
    if (tag.name !== 'attribute') refuseElement(tag, owner);
    remarks.push([required(tag, 'name'), tag.attributes.value ?? '']);
    return {};
  };
  return {
    child: (tag) => {
      if (tag.name === 'label') return { close: (text) => void (text && remarks.push(['label', text])) };
      return tag.name === 'attributes' ? { child: attribute } : other(tag);
    },
  };
}

function define(
  tag: Tag,
  kind: Definition['kind'],
  container: Container,
  definitions: Definitions,
  { group, sharing }: Pick<Definition, 'group' | 'sharing'> = {},
): Definition {
  const { path, isPrivate, remarks } = placed(tag, container, group);
  const title = isPrivate ? path : required(tag, 'name');
  const { line, file, attributes } = tag;
  const definition = {
    kind,
    title,
    path,
    isPrivate,
    container,
    line,
    file,
    remarks,
    terms: [],
    unit: attributes.unit?.trim(),
    group,
    sharing,
  };
  definitions.add(definition);
  return definition;
}

/** The path and the role of what a tag names. With no role of its own, it has that of its parent. */
function placed(tag: Tag, container: Container, parent = container): Container {
  const name = required(tag, 'name');
  const path = container.path ? `${container.path}.${name}` : name;
  if (path.length > MAX_PATH) refuse(tag, `a name with its path is longer than ${MAX_PATH} characters`);
  const role = tag.attributes.role?.trim() ?? (parent.isPrivate ? 'private' : 'public');
  if (role !== 'private' && role !== 'public')
    refuse(tag, `the role "${role}" is neither private nor public`);
  return { path, isPrivate: role === 'private', remarks: [] };
}
