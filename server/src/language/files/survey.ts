// The files of a model and the size of its expansion, found before any of it is built.
import { grouped } from '../../common';
import { shortName } from '../../model';
import { type File, isInclude } from '../generated/ast';
import { MAX_FILE_BYTES, MAX_NESTING, MAX_NODES, MAX_TOKENS } from '../limits';
import { code } from '../names';
import { lexedOf } from '../syntax/lexer';
import { type Import, importsIn, nameOfFile, pathOf, targetOf } from './imports';
import { isDeclaration, statementsOf, subjectOf } from './statements';

/** Of a file with its copies, and without what it includes. */
interface Size {
  nodes: number;
  tokens: number;
  /** How many names a copy puts its prefix on, and their length in all. */
  names: number;
  letters: number;
}

interface Visit {
  readonly size: Size;
  /** The longest chain of imports from it. */
  readonly depth: number;
  /** The statement of the root that first leads to it. */
  readonly entry?: Import;
  /** The files that it imports, at any depth, and itself. */
  readonly reached: ReadonlySet<File>;
  /** Those of them that some `include` on the way names. */
  readonly included: ReadonlySet<File>;
}

const LIMITS = [
  ['nodes', 'nodes', MAX_NODES],
  ['tokens', 'words and symbols', MAX_TOKENS],
  ['letters', 'letters in its names', MAX_FILE_BYTES],
] as const;
const TOO_DEEP = `Files are nested deeper than the limit of ${MAX_NESTING}.`;
const MOST_FILES_SHOWN = 8;

export class Survey {
  readonly visits = new Map<File, Visit>();
  /** The imports that can be followed. */
  readonly targets = new Map<Import, File>();
  /** Why each of the others cannot. */
  readonly failures = new Map<Import, string>();
  /** The root, then the others in the order in which they are first named. */
  readonly files: File[] = [];
  private readonly trail: File[] = [];

  constructor(private readonly root: File) {
    this.visit(root);
    this.refuseExcess();
  }

  refuse(statement: Import, why: string): void {
    this.targets.delete(statement);
    this.failures.set(statement, why);
  }

  private visit(file: File, entry?: Import): Visit {
    this.files.push(file);
    this.trail.push(file);
    const [size, reached, included] = [sizeAlone(file), new Set([file]), new Set<File>()];
    let depth = 0;
    for (const statement of importsIn(file)) {
      const target = this.follow(statement, entry ?? statement);
      if (typeof target === 'string') {
        this.refuse(statement, target);
        continue;
      }
      const visit = this.visits.get(target)!;
      this.targets.set(statement, target);
      depth = Math.max(depth, visit.depth + 1);
      for (const each of visit.reached) reached.add(each);
      for (const each of visit.included) included.add(each);
      if (isInclude(statement)) included.add(target);
      else addCopy(size, visit.size, statement.name);
    }
    this.trail.pop();
    return this.visits.set(file, { size, depth, entry, reached, included }).get(file)!;
  }

  private follow(statement: Import, entry: Import): File | string {
    const document = targetOf(statement);
    if (typeof document === 'string') return document;
    const file = document.parseResult.value;
    if (this.trail.includes(file)) return circle([...this.trail.slice(this.trail.indexOf(file)), file]);
    if (this.trail.length > MAX_NESTING) return TOO_DEEP;
    const { depth } = this.visits.get(file) ?? this.visit(file, entry);
    return this.trail.length + depth > MAX_NESTING ? TOO_DEEP : file;
  }

  /** Refuses the import of the root with which the model would pass a limit, and leaves out all that follow. */
  private refuseExcess(): void {
    const total = sizeAlone(this.root);
    const counted = new Set<File>();
    let isExceeded = false;
    for (const statement of importsIn(this.root)) {
      const target = this.targets.get(statement);
      if (isExceeded) this.targets.delete(statement);
      if (isExceeded || !target) continue;
      const { size, included } = this.visits.get(target)!;
      if (!isInclude(statement)) addCopy(total, size, statement.name);
      for (const file of isInclude(statement) ? [target, ...included] : included)
        if (counted.size < counted.add(file).size) addCopy(total, this.visits.get(file)!.size);
      const [, what, limit] = LIMITS.find(([key, , limit]) => total[key] > limit) ?? [];
      if (!limit) continue;
      isExceeded = true;
      const path = code(pathOf(statement));
      this.refuse(statement, `With ${path}, the model has more ${what} than the limit of ${grouped(limit)}.`);
    }
  }
}

function sizeAlone(file: File): Size {
  const size = { nodes: file.nodes.length, tokens: lexedOf(file).tokens.length, names: 0, letters: 0 };
  for (const statement of statementsOf(file, 'copied')) {
    if (isDeclaration(statement.$type)) continue;
    size.names++;
    size.letters += subjectOf(statement)?.length ?? 0;
  }
  return size;
}

/** @param name Of the `use`, whose node is counted already and stands for the copy's top. */
function addCopy(size: Size, copy: Size, name?: string): void {
  size.nodes += copy.nodes - (name === undefined ? 0 : 1);
  size.tokens += copy.tokens;
  size.names += copy.names;
  size.letters += copy.letters + (name === undefined ? 0 : copy.names * (name.length + 1));
}

function circle(files: readonly File[]): string {
  const names = files.map((file) => code(shortName(nameOfFile(file))));
  if (files.length === 2) return `${names[0]} cannot include or use itself.`;
  if (names.length > MOST_FILES_SHOWN) names.splice(4, names.length - MOST_FILES_SHOWN + 1, '…');
  return `These files form a circle: ${names.join(' -> ')}. Move what they share to a file of its own.`;
}
