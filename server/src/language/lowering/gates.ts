import type { Annotation, Dependency, Gate, GateType, NodeId } from '../../model';
import { code } from '../names';
import { replacing } from '../problem';
import { spanOf } from '../syntax/cst';
import { votingOf } from '../vocabulary';
import type { Context } from './context';
import { foldSequences } from './sequences';
import { isDependency, type Structure } from './structure';

/** What a statement with a gate keyword is in the model. */
type Meaning = (
  | Pick<Gate, 'kind' | 'type' | 'threshold'>
  | Pick<Dependency, 'kind'>
  | Pick<Annotation, 'kind' | 'construct'>
) & { readonly inputs: readonly NodeId[] };

/** Gives the gates of one file their meanings. */
export class Gates {
  /** The `seq` statements that have turned an AND into a SAND. */
  readonly folded: ReadonlySet<NodeId>;
  private readonly orders: ReadonlyMap<NodeId, readonly NodeId[]>;

  constructor(
    private readonly context: Context,
    private readonly structure: Structure,
  ) {
    ({ folded: this.folded, orders: this.orders } = foldSequences(structure));
    const spare = structure.constructs.indexOf('spare');
    if (spare >= 0) {
      const message =
        'A dormant spare does not fail here: each input of a spare gate starts when the one before it has succeeded.';
      context.report.note(structure.gateSpan(spare), message);
    }
  }

  meaningOf(id: NodeId): Meaning {
    const { structure } = this;
    const construct = structure.constructs[id];
    const inputs = structure.inputs[id];
    if (structure.faulty.has(id) || !this.hasInputs(id)) return this.annotation(id);
    const gate = (type: GateType): Meaning => ({ kind: 'gate', type, inputs });
    switch (construct) {
      case 'and':
        return this.orders.has(id) ? { ...gate('sand'), inputs: this.orders.get(id)! } : gate('and');
      case 'or':
      case 'sand':
      case 'sor':
      case 'xor':
      case 'pand':
      case 'spare':
        return gate(construct);
      case 'hsp':
        return gate('and');
      case 'seq':
        if (!structure.isPlaced(id)) return this.annotation(id);
        this.context.report.note(
          structure.gateSpan(id),
          `The \`seq\` ${structure.nameOf(id)} is read as a \`sand\`, as in DFTCalc. Storm reads it differently: not as a gate, but as a constraint on the order of its inputs.`,
        );
        return gate('sand');
      case 'vot':
        return this.voting(id);
      case 'fdep':
        return this.fdep(id);
      default:
        return this.annotation(id);
    }
  }

  private annotation(id: NodeId): Meaning {
    const { gate = '', argument } = this.context.file.nodes[id];
    const construct = argument ? `${gate}=${spanOf(argument).text}` : gate;
    return { kind: 'annotation', construct, inputs: this.structure.inputs[id] };
  }

  private hasInputs(id: NodeId): boolean {
    const { structure, context } = this;
    const count = structure.inputs[id].length;
    if (count === 1 && isDependency(structure.constructs[id])) {
      context.report.warning(
        structure.gateSpan(id),
        `${structure.nameOf(id)} has a trigger, but no dependent to act on.`,
      );
    }
    if (count > 0 || context.file.nodes[id].gate!.toLowerCase() === 'cnst') return true;
    const reason =
      structure.written[id].length > 0 ? ': an FDEP as an input is a dummy link, and is dropped' : '';
    context.report.error(structure.gateSpan(id), `The gate ${structure.nameOf(id)} has no input${reason}.`);
    structure.faulty.add(id);
    return false;
  }

  private voting(id: NodeId): Meaning {
    const { structure, context } = this;
    const word = context.file.nodes[id].gate!;
    const inputs = structure.inputs[id];
    const count = inputs.length;
    const written = votingOf(word);
    // Storm counts dummy links in N, and reads K = N as an AND of the other inputs.
    const isStorms = written.n === structure.written[id].length;
    const n = isStorms ? count : (written.n ?? count);
    const k = isStorms && written.k === written.n ? count : written.k;
    if (n === count && k >= 1 && k <= n) return { kind: 'gate', type: 'vot', threshold: k, inputs };
    const span = structure.gateSpan(id);
    const dummies = structure.written[id].length > count ? ', not counting dummy FDEP links' : '';
    const has = `${structure.nameOf(id)} has ${count} ${count === 1 ? 'input' : 'inputs'}${dummies}`;
    const rule = n === count ? `K must be from 1 to ${count}` : `N must be ${count}`;
    const threshold = Math.min(Math.max(k, 1), count);
    const mended = `${threshold}of${count}`;
    const effect = threshold === k ? '' : `, which changes K from ${k} to ${threshold}`;
    context.report.error(
      span,
      `${has}, so in ${code(word)} ${rule}.`,
      replacing(`Use ${code(mended)}${effect}`, span, mended),
    );
    structure.faulty.add(id);
    return this.annotation(id);
  }

  private fdep(id: NodeId): Meaning {
    const { structure } = this;
    const [trigger, ...rest] = structure.inputs[id];
    const dependents = [...new Set(rest)];
    if (structure.dummies.has(trigger) || !dependents.every((node) => structure.isLeaf(node)))
      return this.annotation(id);
    const inputs = [trigger, ...dependents];
    if (structure.dummies.has(id)) return { kind: 'dependency', inputs };
    this.context.report.note(
      structure.gateSpan(id),
      `The dependents of ${structure.nameOf(id)} appear nowhere else, so it is read as a gate and not as a dummy link: ` +
        'it ends as its trigger does, and on success forces every dependent.',
    );
    return { kind: 'gate', type: 'fdep', inputs };
  }
}
