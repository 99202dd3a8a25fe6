import { refuse } from '../importing/error';
import type { Element, Tag } from '../importing/xml';
import type { Container, Definition, Definitions, Term } from './definitions';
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
        return groupElement(tag, define(tag, kind, container, definitions), definitions);
      default:
        return tag.name === 'model-data'
          ? containerElement(container, definitions)
          : refuseElement(tag, owner);
    }
  });
}

function groupElement(tag: Tag, group: Definition, definitions: Definitions): Element {
  const owner = `"${group.title}"`;
  const model = required(tag, 'model');
  if (model !== 'beta-factor')
    refuse(tag, `the ${model} model of ${owner} cannot be imported: only beta-factor groups can`);
  const distributions: Term[] = [];
  const factors: Term[] = [];
  let members = 0;
  let level: string | undefined;
  const member = (event: Tag): Element => {
    if (event.name !== 'basic-event') refuseElement(event, owner);
    members++;
    define(event, 'basic-event', group.container, definitions, group);
    return { child: (part) => refuseElement(part, owner) };
  };
  const part = (inner: Tag): Element => {
    if (inner.name === 'members') return { child: member };
    if (inner.name === 'factors') return { child: part };
    if (inner.name === 'distribution') return holderElement(inner, EXPRESSION, distributions, owner);
    if (inner.name !== 'factor') refuseElement(inner, owner);
    level = inner.attributes.level;
    return holderElement(inner, EXPRESSION, factors, owner);
  };
  const close = (): void => {
    if (members < 2 || distributions.length === 0 || factors.length === 0)
      refuse(tag, `the group ${owner} needs two or more members, a distribution and a factor`);
    if (Number(level ?? members) !== members)
      refuse(
        tag,
        `the factor of ${owner} has level ${level}, but a beta factor is for all ${members} members`,
      );
    group.terms.push(...distributions, ...factors);
  };
  return { ...described(group, owner, part), close };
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
    remarks.push(`${required(tag, 'name')}: ${tag.attributes.value ?? ''}`);
    return {};
  };
  return {
    child: (tag) => {
      if (tag.name === 'label') return { close: (text) => void (text && remarks.push(text)) };
      return tag.name === 'attributes' ? { child: attribute } : other(tag);
    },
  };
}

function define(
  tag: Tag,
  kind: Definition['kind'],
  container: Container,
  definitions: Definitions,
  group?: Definition,
): Definition {
  const { path, isPrivate, remarks } = placed(tag, container, group);
  const title = isPrivate ? path : required(tag, 'name');
  const { line, attributes } = tag;
  const definition = {
    kind,
    title,
    path,
    isPrivate,
    container,
    line,
    remarks,
    terms: [],
    unit: attributes.unit?.trim(),
    group,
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
