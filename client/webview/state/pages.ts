// Which pages a model has, and which parts each of them shows.
import { hasOnlyChances, isFaultTree } from '../../../server/src/drawing/live';
import type { Part, PartKind } from '../../../server/src/lsp/protocol';
import { PAGE_NAMES, type PageName } from './choices';
import type { Session } from './session';

type Outline = Part<'outline'>;

const PARTS: Readonly<Record<PageName, readonly PartKind[]>> = {
  summary: ['best', 'risk', 'recommendation'],
  scenarios: ['scenarios'],
  tree: [],
  probability: ['risk', 'curve', 'likeliest', 'importance', 'riskFront', 'sweep', 'meanTime'],
  'trade-offs': ['front', 'thresholds'],
  defenses: ['recommendation', 'advice', 'riskAdvice'],
};

/** What a model does not measure is neither worked out nor shown. */
export function applies(kind: PartKind, { measured, parameters, mission, defenses }: Outline): boolean {
  switch (kind) {
    case 'front':
      return measured.measures.length > 1;
    case 'thresholds':
      return parameters.some(({ inTotals }) => inTotals);
    case 'risk':
    case 'likeliest':
    case 'importance':
      return measured.probability;
    case 'curve':
    case 'meanTime':
      return mission !== undefined;
    case 'riskFront':
      return measured.probability && measured.cost;
    case 'sweep':
      return parameters.some(({ inChances }) => inChances);
    case 'advice':
      return !hasOnlyChances(measured);
    case 'riskAdvice':
      return measured.probability && defenses.length > 0;
    default:
      return true;
  }
}

export function pagesOf(outline: Outline): PageName[] {
  return PAGE_NAMES.filter((page) => page === 'tree' || PARTS[page].some((kind) => applies(kind, outline)));
}

export function pageOf({ choices: { page }, parts: { outline } }: Session): PageName | undefined {
  if (!outline) return undefined;
  if (page && pagesOf(outline).includes(page)) return page;
  return isFaultTree(outline.measured) ? 'probability' : 'summary';
}

/** Those that the open page consists of, from its top down. */
export function shownParts(session: Session): PartKind[] {
  const page = pageOf(session);
  return page ? PARTS[page].filter((kind) => applies(kind, session.parts.outline!)) : [];
}

/** In the order in which they are to be worked out. The outline tells which others there are. */
export function wantedParts(session: Session): PartKind[] {
  const { question, isWhatIfOpen, tree } = session.choices;
  const { outline } = session.parts;
  if (!outline) return ['outline'];
  const page = pageOf(session);
  const wanted: (PartKind | false)[] = [
    'outline',
    question.automaton !== null && 'automaton',
    question.selected !== null && 'selection',
    ...shownParts(session),
    'best',
    'risk',
    page === 'trade-offs' && 'scenarios',
    page === 'tree' && tree.shaded && 'importance',
    // A slider stops at them.
    isWhatIfOpen && 'thresholds',
  ];
  return [...new Set(wanted)].filter((kind): kind is PartKind => kind && applies(kind, outline));
}
