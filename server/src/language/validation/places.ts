// In which file of a model a problem is, and which statement of the root leads there.
import { remembered } from '../../common';
import { type Expansion, expansionOf } from '../files/expansion';
import { nameOfFile, pathToken } from '../files/imports';
import type { Placed } from '../files/part';
import { type File, isNode } from '../generated/ast';
import { named } from '../names';
import type { Problem, Severity, Span } from '../problem';

export class Places {
  private readonly expansion?: Expansion;
  /** For each place and severity, the statement that first had a problem there, and what was said. */
  private readonly reported = new Map<string, { statement?: Placed; messages: Set<string> }>();

  constructor(file: File) {
    this.expansion = expansionOf(file);
  }

  /** Whether it was said already, perhaps of another copy: one mistake in a template is one problem. */
  isRepeat(file: File, { offset }: Span, severity: Severity, message: string, statement?: Placed): boolean {
    if (!this.expansion) return false;
    const key = `${nameOfFile(file)} ${offset} ${severity}`;
    const first = remembered(this.reported, key, () => ({ statement, messages: new Set<string>() }));
    const isOtherCopy = first.statement !== statement && first.statement?.$cstNode === statement?.$cstNode;
    return isOtherCopy || first.messages.size === first.messages.add(message).size;
  }

  /** The problem, with its file if that is not the root. */
  of(problem: Problem, file: File, statement?: Placed): Problem {
    if (!this.expansion || file === this.expansion.root) return problem;
    const { survey } = this.expansion;
    const part = statement?.$part;
    const use = isNode(statement?.$written) ? statement.$written : undefined;
    const { offset, end } = pathToken(part?.entry ?? (use?.template ? use : survey.visits.get(file)!.entry!));
    // A binding may be the cause, and then the text at this place does not show it.
    const copy = part && part.bindings.size > 0 && part.prefix.slice(0, -1);
    const isUnsaid = copy && problem.severity === 'error' && !problem.message.includes(`"${copy}`);
    const message = isUnsaid ? `${problem.message} This is in the copy ${named(copy)}.` : problem.message;
    return { ...problem, message, elsewhere: { file: nameOfFile(file), via: { offset, end } } };
  }
}
