import { timeUnitNamed } from '../../model';
import { KNOWN_ATTRIBUTES } from '../vocabulary';
import type { Step } from './steps';

/** Words with two readings, between which only the whole file can decide. A further pass is told which to take. */
export interface Homonyms {
  /** The nodes that are named like the keyword of a defense's clause. */
  readonly clauses: ReadonlySet<string>;
  /** Each `x` for which `param x=6;` is a leaf named `param`. */
  readonly attributes: ReadonlySet<string>;
  /** The parameters that are named like a unit of time, and so are what `1/h` divides by. */
  readonly divisors: ReadonlySet<string>;
}

/** The names that one pass over the text has met. */
export class Census {
  /** How many statements define each node. */
  readonly definitions = new Map<string, number>();
  readonly uses = new Set<string>();
  readonly parameters = new Set<string>();
  /** The words that start a statement and may be one name that lacks its quotes. */
  readonly phrases = new Set<string>();
  nodeCount = 0;
  private readonly clauseNames = new Set<string>();
  private readonly defaults = new Set<string>();
  private readonly redeclared = new Set<string>();
  private readonly operands = new Set<string>();
  private lastParameter = '';
  private hasOtherFiles = false;

  add({ kind, isReference, statement }: Step, name: string): void {
    if (kind === 'ID') this.operands.add(name);
    else if (kind === 'include' || kind === 'use') this.hasOtherFiles = true;
    else if (kind === '=' && statement === 'Parameter') this.defaults.add(this.lastParameter);
    if (kind !== 'NAME') return;
    if (isReference) this.uses.add(name);
    else if (statement === 'Parameter') {
      (this.parameters.has(name) ? this.redeclared : this.parameters).add(name);
      this.lastParameter = name;
    } else if (statement === 'Node') {
      this.definitions.set(name, (this.definitions.get(name) ?? 0) + 1);
      if (/^(blocks|hardens)$/i.test(name)) this.clauseNames.add(name);
      this.nodeCount++;
    }
  }

  /** `param cost=6;` declares a parameter if some value uses `cost`. Otherwise it is a leaf named `param`. */
  get homonyms(): Homonyms {
    const lacksNode = [...this.uses].some((name) => /^param$/i.test(name) && !this.definitions.has(name));
    const isNeeded = (name: string): boolean => this.operands.has(name) && !this.redeclared.has(name);
    const attributes = [...this.defaults].filter(
      (name) => !isNeeded(name) && (lacksNode || KNOWN_ATTRIBUTES.includes(name.toLowerCase())),
    );
    const divisors = new Set([...this.parameters].filter(timeUnitNamed));
    return { clauses: this.clauseNames, attributes: new Set(attributes), divisors };
  }

  /** Whether each node is defined once. One that is not defined may be another file's. */
  get isConsistent(): boolean {
    if (this.definitions.size < this.nodeCount) return false;
    return this.hasOtherFiles || [...this.uses].every((name) => this.definitions.has(name));
  }
}
