import { postOrder } from '../../common';
import { lineOf, type SourceLine, refuse } from '../importing/error';
import type { Remark } from '../importing/properties';

/** A fault tree or a component, or else the whole model, whose path is empty. */
export interface Container {
  /** `plant.cooling` */
  readonly path: string;
  readonly isPrivate: boolean;
  /** Its label and attributes. */
  readonly remarks: Remark[];
}

/** An element of a formula or an expression, as the XML has it. */
export interface Term extends SourceLine {
  readonly element: string;
  /** Its `name`, `value` or `min`. */
  readonly text: string;
  /** That of a `cardinality`. */
  readonly max?: string;
  readonly unit?: string;
  readonly parts: Term[];
}

type EventKind = 'gate' | 'basic-event' | 'house-event';

export const CCF_MODELS = ['beta-factor', 'MGL', 'alpha-factor', 'phi-factor'] as const;

/** How the members of a common-cause group fail together. */
interface Sharing {
  readonly model: (typeof CCF_MODELS)[number];
  readonly members: Definition[];
}

export interface Definition extends SourceLine, Container {
  readonly kind: EventKind | 'parameter' | 'CCF-group';
  /** Its name if that is public, and otherwise its whole path. */
  readonly title: string;
  readonly container: Container;
  readonly unit?: string;
  /** Its formula or expression, if it has one. A common-cause group has its distribution, then its factors by level. */
  readonly terms: Term[];
  /** Set on a common-cause group. */
  readonly sharing?: Sharing;
  /** The common-cause group that defines this basic event. */
  readonly group?: Definition;
}

const REFERENCES: readonly string[] = ['event', 'gate', 'basic-event', 'house-event', 'parameter'];

/** All that the files define, and what each name means where it stands. The rules are SCRAM's. */
export class Definitions {
  readonly model: Container = { path: '', isPrivate: false, remarks: [] };
  /** In the order of the file. */
  readonly all: Definition[] = [];
  readonly containers: Container[] = [this.model];
  /** Each is here under its path, and also under its name if that is public. */
  private readonly byKey = new Map<string, Definition>();

  add(definition: Definition): void {
    for (const name of new Set([definition.title, definition.path])) {
      const key = keyOf(definition.kind, name);
      const first = this.byKey.get(key);
      if (first?.file !== undefined && lineOf(first) === lineOf(definition))
        refuse(
          definition,
          `"${name}" is defined twice. Name no file that another includes, and include none twice`,
        );
      if (first) refuse(definition, `"${name}" is already defined on line ${lineOf(first)}`);
      this.byKey.set(key, definition);
    }
    this.all.push(definition);
  }

  /** A name is sought first in the container where it stands, then as a public name or a whole path. */
  resolve(reference: Term, { path }: Container): Definition {
    const { element, text } = reference;
    const found = [`${path}.${text}`, text].flatMap((name) => this.byKey.get(keyOf(element, name)) ?? []);
    const fitting = found.find(({ kind }) => element === 'event' || kind === element);
    if (fitting) return fitting;
    if (found.length > 0) refuse(reference, `"${text}" is a ${found[0].kind}, not a ${element}`);
    return refuse(
      reference,
      `the ${element} "${text}" is not defined, or is private. Import all the files of a model together`,
    );
  }

  /** Those of one kind, each after all of that kind that it uses. Refuses a cycle. */
  bottomUp(kind: Definition['kind']): Definition[] {
    const ofKind = (each: Definition): boolean => each.kind === kind;
    const uses = new Map(this.all.filter(ofKind).map((each) => [each, this.usedBy(each).filter(ofKind)]));
    const done = new Set<Definition>();
    for (const each of postOrder(uses.keys(), (user) => uses.get(user)!)) {
      const pending = uses.get(each)!.find((used) => !done.has(used));
      if (pending) refuse(each, `the ${kind} "${each.title}" depends on itself, through "${pending.title}"`);
      done.add(each);
    }
    return [...done];
  }

  usedBy({ terms, container }: Definition): Definition[] {
    return termsIn(terms)
      .filter(({ element }) => REFERENCES.includes(element))
      .map((reference) => this.resolve(reference, container));
  }
}

/** Each after its parts. */
export function termsIn(terms: readonly Term[]): Term[] {
  return postOrder(terms, ({ parts }) => parts);
}

/** Gates, basic events and house events share their names. */
function keyOf(kind: string, name: string): string {
  return `${kind === 'parameter' || kind === 'CCF-group' ? kind : 'event'} ${name}`;
}
