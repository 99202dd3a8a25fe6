// Galileo as Storm and DFTCalc read it: one statement a line, plain numbers, and no space in a name.
import { named } from '../../common';
import { toNumber } from '../../geometry';
import { TIME, TIME_UNITS, unitOf } from '../../model';
import { handoverSentences } from '../../presentation/handover';
import { type Handover, type PlainGate, type PlainLeaf, type PlainNode, RefusalError } from '../../questions';
import { harmless } from '../harmless';
import { namesFor } from './names';
import { printDouble, type Written } from './written';

const LEGAL = /^\w[\w-]*$/;
/** Storm finds comments by a regular expression, which overflows its stack on a very long line. */
const COMMENT_LINE = /\S.{0,106}(?=\s|$)|\S.{0,106}/gu;

/** What only one of the two tools has, in words. */
const ONLY: Record<'Storm' | 'DFTCalc', (node: PlainNode) => string | undefined> = {
  Storm: (node) => {
    if (['pdep', 'seq', 'mutex'].includes(node.type)) return `\`${node.type}\``;
    const kind = node.type === 'leaf' && node.law?.kind;
    return kind === 'weibull' ? 'Weibull time' : kind === 'lognormal' ? 'lognormal time' : undefined;
  },
  DFTCalc: (node) => {
    if (node.type !== 'leaf') return node.type === 'inspection' ? 'inspection' : undefined;
    if (node.law && node.prob !== undefined) return '`prob` beside a random time';
    return node.repair ? 'repair' : node.restored ? '`res`' : undefined;
  },
};

/** Throws `RefusalError` for a tree that neither tool could read. */
export function toGalileo(answer: Handover, source: string): Written {
  const { nodes, top } = answer;
  const notes = [...figureSentences(answer), ...readerSentences(nodes), ...handoverSentences(answer)];
  const names = namesFor(nodes, LEGAL);
  const quoted = (node: PlainNode): string => `"${names.get(node)!}"`;
  const lines = (node: PlainNode): string[] => {
    const words = 'inputs' in node ? [typeOf(node), ...node.inputs.map(quoted)] : attributesOf(node);
    const remarks = [
      ...(names.get(node) === node.title ? [] : [node.title]),
      ...[...(node.properties ?? [])].map(([key, text]) => `${key}: ${text}`),
    ];
    const [first, ...rest] = comment(remarks.join('; '));
    const statement = `${[quoted(node), ...words].join(' ')};`;
    return [first ? `${statement} ${first}` : statement, ...rest];
  };
  const sections = [
    [`Exported by Aftermath from ${source}.`, ...notes].flatMap(comment),
    [`toplevel ${quoted(top)};`, ...nodes.filter((node) => 'inputs' in node).flatMap(lines)],
    nodes.filter((node) => !('inputs' in node)).flatMap(lines),
  ];
  return { content: sections.map((section) => `${section.join('\n')}\n`).join('\n'), notes };
}

function figureSentences({ model, basis: { metric, time }, isQuantified }: Handover): string[] {
  if (!isQuantified)
    return [
      'The model has no probabilities. Each leaf needs one here, so it has `prob=1` until you give it yours.',
    ];
  const unit = TIME_UNITS.get(unitOf(model, TIME) ?? '');
  const number = time === 'inf' ? time : printDouble(toNumber(time));
  return [
    `The format has no mission or measure: ask for the \`${metric}\` with the time ${number}.`,
    ...(unit ? [`The unit of time is the ${unit.name}.`] : []),
  ];
}

function readerSentences(nodes: readonly PlainNode[]): string[] {
  const needs = Object.entries(ONLY).flatMap(([tool, featureOf]) => {
    const node = nodes.find(featureOf);
    return node ? [{ node, tool, words: `the ${featureOf(node)!} of ${named(node.title)}` }] : [];
  });
  const [first, second] = needs;
  if (needs.length < 2)
    return needs.map(({ tool, words }) => `Of Storm and DFTCalc, only ${tool} reads ${words}.`);
  throw new RefusalError(
    `Plain Galileo cannot hold both ${first.words}, which only ${first.tool} reads, and ${second.words}, which only ${second.tool} reads.`,
    first.node.origin,
  );
}

function typeOf(gate: PlainGate): string {
  switch (gate.type) {
    case 'vote':
      return gate.needs === 1
        ? 'or'
        : gate.needs === gate.inputs.length
          ? 'and'
          : `${gate.needs}of${gate.inputs.length}`;
    case 'pdep':
      return `pdep=${printDouble(toNumber(gate.chance))}`;
    case 'inspection': {
      const { inspection } = gate;
      return inspection.kind === 'periodic'
        ? `insp${printDouble(toNumber(inspection.period))}`
        : `${inspection.stages}insp${printDouble(inspection.rate)}`;
    }
    default:
      return gate.type;
  }
}

/** `dorm` is always written, since the two tools differ on its default. */
function attributesOf(node: Exclude<PlainNode, PlainGate>): string[] {
  const values = node.type === 'never' ? { lambda: 0, dorm: 1 } : valuesOf(node);
  return Object.entries(values).flatMap(([key, value]) =>
    value === undefined ? [] : `${key}=${printDouble(value)}`,
  );
}

function valuesOf(leaf: PlainLeaf): Record<string, number | undefined> {
  const { law, prob, dorm, repair, restored, signalsAfter } = leaf;
  if (!law) return { prob: prob ?? 1, dorm: 1 };
  const time =
    law.kind === 'exponential'
      ? { lambda: law.rate, phases: law.phases > 1 ? law.phases : undefined }
      : law.kind === 'weibull'
        ? { shape: law.shape, rate: law.scale }
        : { mean: law.mean, stddev: law.stddev };
  return { ...time, prob, dorm: dorm && toNumber(dorm), repair, res: restored, interval: signalsAfter };
}

function comment(text: string): string[] {
  return (harmless(text).match(COMMENT_LINE) ?? []).map((line) => `// ${line}`);
}
