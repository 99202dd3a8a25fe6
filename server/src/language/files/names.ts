// The names of a model in several files, and which of them each part can see.
import type { AstNode } from 'langium';
import { appendTo, NONE, remembered } from '../../common';
import type { File } from '../generated/ast';
import { IMPACT } from '../vocabulary';
import type { Part } from './part';
import { isDeclaration, isInAnyCase } from './statements';
import type { Survey } from './survey';

export interface Definition {
  /** With its prefix. */
  readonly name: string;
  /** The statement as it is written, and as it is in the expansion. */
  readonly written: AstNode;
  readonly placed: AstNode;
  readonly part: Part;
  /** Of a declaration: the first one in each file that has it. */
  readonly declarations?: Map<File, AstNode>;
}

/** The first definition of a name wins. */
export class Names {
  /** From the top of each copy to the node of its `use`, which stands for it. */
  readonly standIns = new Map<AstNode, AstNode>();
  private readonly types = new Map<string, Map<string, Definition[]>>();

  constructor(private readonly survey: Survey) {}

  get(type: string, name: string): Definition | undefined {
    return this.named(type, name).at(0);
  }

  all(type: string): Definition[] {
    return Array.from(this.types.get(type)?.values() ?? [], ([first]) => first);
  }

  add(definition: Definition): void {
    const { name, written } = definition;
    const names = remembered(this.types, written.$type, () => new Map<string, Definition[]>());
    appendTo(names, keyOf(written.$type, name), definition);
  }

  /** What a name means in a part: what it would mean if that file were read alone. */
  find(type: string, name: string, part: Part): Definition | undefined {
    const own = part.prefix && !isDeclaration(type) ? this.named(type, part.prefix + name) : NONE;
    return own.find((each) => isWithin(each.part, part)) ?? this.findShared(type, name, part);
  }

  /** As `find`, but without the names that a copy defines itself. */
  findShared(type: string, name: string, { file, prefix, entry }: Part): Definition | undefined {
    if (!entry) return this.get(type, name);
    const { reached, included } = this.survey.visits.get(file)!;
    return this.named(type, name).find(({ declarations, part: { home } }) =>
      declarations
        ? declarations.has(file) || [...declarations.keys()].some((each) => reached.has(each))
        : included.has(home) || (prefix === '' && home === file),
    );
  }

  /** Whether `key=word` names a level or an impact. No binding replaces it then, even if a parameter has that name. */
  isLevel(key: string, word: string): boolean {
    const is = (name: string, wanted: string): boolean => name.toLowerCase() === wanted.toLowerCase();
    return this.survey.files.some(
      ({ ratings, impacts }) =>
        ratings.some(({ name, levels }) => is(name, key) && levels.some((level) => is(level.key, word))) ||
        (is(key, IMPACT) && impacts.some(({ name }) => is(name, word))),
    );
  }

  /** The statement of the expansion that a definition has become. */
  statementOf({ placed }: Definition): AstNode {
    while (this.standIns.has(placed)) placed = this.standIns.get(placed)!;
    return placed;
  }

  private named(type: string, name: string): readonly Definition[] {
    return this.types.get(type)?.get(keyOf(type, name)) ?? NONE;
  }
}

export function isWithin(inner: Part | undefined, outer: Part): boolean {
  while (inner && inner !== outer) inner = inner.outer;
  return inner !== undefined;
}

function keyOf(type: string, name: string): string {
  return isInAnyCase(type) ? name.toLowerCase() : name;
}
