import type { AstNode } from 'langium';
import { type File, isNode } from '../generated/ast';
import { code, named } from '../names';
import type { Report } from '../problem';
import { tokenOf } from '../syntax/cst';

/**
 * The names of one file, each with the index of the statement that defines it first. Nodes, parameters,
 * weights and defenses do not share names, and no name is seen from another file.
 */
export class Scope {
  readonly nodes: ReadonlyMap<string, number>;
  readonly parameters: ReadonlyMap<string, number>;
  /** In lower case, as attributes are read in any. */
  readonly weights: ReadonlyMap<string, number>;

  constructor(
    file: File,
    private readonly report: Report,
  ) {
    this.nodes = this.index(file.nodes, 'NAME', named);
    this.parameters = this.index(file.parameters, 'ID', (name) => `The parameter ${code(name)}`);
    this.weights = this.index(
      file.weights,
      'ID',
      (name) => `The weight ${code(name)}`,
      (name) => name.toLowerCase(),
    );
    this.index(file.defenses, 'NAME', (name) => `The defense ${named(name)}`);
  }

  private index(
    statements: readonly (AstNode & { name: string })[],
    kind: 'NAME' | 'ID',
    describe: (name: string) => string,
    keyOf = (name: string): string => name,
  ): Map<string, number> {
    const indexes = new Map<string, number>();
    statements.forEach((statement, index) => {
      const first = indexes.get(keyOf(statement.name));
      if (first === undefined) {
        indexes.set(keyOf(statement.name), index);
        return;
      }
      const line = this.report.lineOf(tokenOf(statements[first], kind));
      const message = `${describe(statement.name)} is already defined on line ${line}.`;
      // Virtual Satellite's files repeat their observers, to which nothing refers.
      const isHarmless = [statements[first], statement].every(
        (each) => isNode(each) && each.gate === 'observer',
      );
      this.report[isHarmless ? 'warning' : 'error'](tokenOf(statement, kind), message);
    });
    return indexes;
  }
}
