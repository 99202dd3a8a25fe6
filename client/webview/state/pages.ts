// Which page is open, and which parts it wants. The outline says which pages a model has.
import type { Outline, Page, PartKind, TopicName } from '../../../server/src/lsp/protocol';
import type { Session } from './session';

export function hasTopic({ pages }: Outline, wanted: TopicName): boolean {
  return pages.some(({ sections }) => sections.some(({ topic }) => topic === wanted));
}

export function pageOf({ choices: { page }, parts: { outline } }: Session): Page | undefined {
  return outline?.pages.find(({ name }) => name === page) ?? outline?.pages[0];
}

/** Those that the open page consists of, from its top down. */
export function shownParts(session: Session): TopicName[] {
  return pageOf(session)?.sections.map(({ topic }) => topic) ?? [];
}

/** In the order in which they are to be worked out. */
export function wantedParts(session: Session): PartKind[] {
  const { question, isWhatIfOpen, tree } = session.choices;
  const { outline } = session.parts;
  if (!outline) return ['outline'];
  const beside: (TopicName | false)[] = [
    'assessment',
    'best',
    'probability',
    pageOf(session)!.name === 'tree' && tree.shaded && 'importance',
    // A slider stops at them.
    isWhatIfOpen && 'thresholds',
  ];
  const wanted: (PartKind | false)[] = [
    'outline',
    question.automaton !== null && 'automaton',
    question.selected !== null && 'selection',
    ...shownParts(session),
    ...beside.filter((topic) => topic && hasTopic(outline, topic)),
  ];
  return [...new Set(wanted)].filter((kind) => kind !== false);
}
