// A part of a model is its root file, a file that it includes, or one copy of a template.
import type { AstNode } from 'langium';
import type { Attribute, File, Node } from '../generated/ast';
import type { Import } from './imports';

export interface Part {
  /** As it is written. */
  readonly file: File;
  /** What stands before its names, such as `TCU/`. Empty unless it is a copy. */
  readonly prefix: string;
  /** Of a copy: the `use` as it is written, and the part that holds that. */
  readonly use?: Node;
  readonly outer?: Part;
  /** The root or the included file that it is, or whose copy it is at any depth. */
  readonly home: File;
  /** The statement of the root that leads to it. */
  readonly entry?: Import;
  /** By the name of the parameter. */
  readonly bindings: ReadonlyMap<string, Attribute>;
}

/** A statement of an expansion. */
export interface Placed extends AstNode {
  readonly $part?: Part;
  /** The statement that gave it its name: of a template's top, the `use`. */
  readonly $written?: AstNode;
}

export function statementOf(node: AstNode): Placed | undefined {
  let statement: AstNode | undefined = node;
  while (statement && statement.$container?.$type !== 'File') statement = statement.$container;
  return statement;
}

/** A statement, or a piece of one, as it stands in its own file. */
export function writtenOf<Piece extends AstNode>(node: Piece): Piece {
  return ((node as Placed).$written ?? node.$cstNode!.astNode) as Piece;
}

/** Whether it is in the model through an `include`, which may well offer more than the model needs. */
export function isIncluded(node: AstNode): boolean {
  const part = statementOf(node)?.$part;
  return part?.entry !== undefined && part.home !== part.entry.$container;
}

/** Whether it is written in the model's own file. */
export function isOwn(node: AstNode): boolean {
  return statementOf(node)?.$part?.entry === undefined;
}

/** The `use` statements whose names make up the part's prefix, the outermost first. */
export function usesAbove({ use, outer }: Part): Node[] {
  return use ? [...usesAbove(outer!), use] : [];
}
