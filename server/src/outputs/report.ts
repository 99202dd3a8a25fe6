// What a report holds: each part of the view's pages, once, under one time limit.
import type { Chapter, Report } from '../formats/html';
import { countdown, DAMAGE, goalModels, measuredBy, type Model, type StopReason } from '../model';
import { about, type Block, firstMentions, notes, scenariosIn, warning } from '../presentation/blocks';
import { refusalSentence } from '../presentation/premises';
import { presentTrace } from '../presentation/properties';
import { presentSettings, presentSources, type Provenance } from '../presentation/record';
import { describeTree } from '../presentation/tree';
import { stopSentence } from '../presentation/words';
import {
  type Asked,
  axesOf,
  checkAim,
  type Controls,
  drawnModel,
  orRefusal,
  QuestionError,
  settingsOf,
  isAttempt,
} from '../questions';
import { type Page, pagesOf } from './pages';
import { type Presented, type TopicName, TOPICS } from './topics';

/** How messages name what a reader with no controls could have changed. */
const READER: Controls = {
  skipZeroRates: 'an option of the analysis',
  withoutRepair: 'the option of the analysis that ignores repair',
  time: 'the time that is given when the report is made',
  metric: 'the measure that is given when the report is made',
  value: () => ' when the report is made',
};

const EARLY = ['requirements', 'risks', 'summary', 'defenses'];
const TIMELINES = 10;
const OF_ANOTHER_GOAL: Asked = { limit: 5, schedules: 0, uses: [], avoids: [] };
/** Each part first gets this share of the time that is left. Those that need more share what then remains. */
const FIRST_SHARE = 1 / 6;
/** A report without one of these is not whole. The others are extras. */
const ESSENTIAL: readonly TopicName[] = [
  'requirements',
  'assessment',
  'best',
  'scenarios',
  'front',
  'thresholds',
  'plans',
];
/** Where the paper's semantics holds. */
const OF_SCENARIOS: readonly TopicName[] = ['best', 'scenarios'];

interface Entry {
  readonly page: string;
  readonly topic: TopicName;
  readonly title?: string;
  readonly asked?: Asked;
  /** Set where it is about another goal. */
  readonly model?: Model;
}

type PresentedOrError = Presented | Error;

/** Throws `QuestionError` or `RefusalError` where there are neither scenarios nor a probability. */
export function reportOf(model: Model, given: Asked, source: Provenance): Report {
  checkAim(model, given);
  const asked = { ...given, controls: READER, schedules: measuredBy(model).time ? TIMELINES : 0 };
  const pages = verdictsFirst(model);
  // A report covers all goals, unless a top was chosen.
  const others = asked.top === undefined ? goalModels(model).filter(({ top }) => top !== model.top) : [];
  const outcomes = answerAll(model, asked, entriesOf(model, asked, pages, others));
  const outcomeOf = (topic: TopicName): PresentedOrError | undefined =>
    [...outcomes].find(([entry]) => entry.topic === topic)?.[1];
  const blocksOf = (topic: TopicName): readonly Block[] => {
    const outcome = outcomeOf(topic);
    return !outcome || outcome instanceof Error ? [] : outcome.blocks;
  };
  const listed = outcomeOf('scenarios');
  const isRefused = listed instanceof Error;
  if (listed instanceof QuestionError || (isRefused && blocksOf('probability').length === 0)) throw listed;

  const essential = isRefused ? ['requirements', 'probability'] : ESSENTIAL;
  const stopped = [...outcomes]
    .map(([{ topic }, outcome]) => (essential.includes(topic) ? stopOf(outcome) : undefined))
    .find(Boolean);
  const [selected, first] = [blocksOf('selection'), blocksOf('scenarios')].map((own) =>
    scenariosIn(own).at(0),
  );
  const tree = describeTree(
    drawnModel(model, { skipZeroRates: asked.skipZeroRates, block: asked.block }),
    asked.deploy,
  );
  const lit = selected ? ' The selected scenario is lit.' : first ? ' Scenario 1 is lit.' : '';
  const ordered = inReadingOrder(pages);
  const openings: Record<string, Block[]> = {
    [ordered[0].name]: stopped
      ? [warning(stopSentence(stopped, 'this report is incomplete. Each part says what it lacks'))]
      : [],
    tree: [about(`The model: each gate says how the nodes under it combine.${lit}`), { kind: 'tree', tree }],
  };
  const top = model.nodes[model.top].name;
  const isOfAllGoals = others.length > 0;
  const isNew = firstMentions();
  const chapters = ordered.map(({ name, title, covers }): Chapter => {
    const sections = [...outcomes]
      .filter(([{ page }]) => page === name)
      .map(([entry, outcome]) => ({ title: entry.title, blocks: shown(outcome).filter(isNew) }));
    return {
      title: isOfAllGoals && covers === 'top' ? `${title} for “${top}”` : title,
      sections: [{ blocks: openings[name] ?? [] }, ...sections].filter(({ blocks }) => blocks.length > 0),
    };
  });
  const trace = presentTrace(model);
  return {
    source,
    subject: isOfAllGoals ? source.name : top,
    chapters: [
      ...chapters.filter(({ sections }) => sections.length > 0),
      ...(trace.length > 0 ? [{ title: 'Properties', sections: [{ blocks: trace }] }] : []),
    ],
    record: [
      { title: 'Sources', blocks: presentSources(source) },
      { title: 'Settings', blocks: presentSettings(model, settingsOf(model, asked), asked) },
    ],
    lit: selected ?? first,
    stopped,
  };
}

/** What to do about the summary comes straight after it, and then the evidence. */
function inReadingOrder(pages: readonly Page[]): Page[] {
  const isEarly = ({ name }: Page): boolean => EARLY.includes(name);
  return [...pages.filter(isEarly), ...pages.filter((page) => !isEarly(page))];
}

/** The verdicts and the risks open a report, each as a chapter of its own. */
function verdictsFirst(model: Model): Page[] {
  const pages = pagesOf(model).filter(({ isOnlyInView }) => !isOnlyInView);
  const sections = pages[0].sections
    .filter(({ topic }) => topic === 'requirements')
    .map((section) => ({ ...section, title: undefined }));
  return [
    ...(sections.length > 0 ? [{ name: 'requirements', title: 'Requirements', sections }] : []),
    ...pages.filter(({ name }) => name === 'risks'),
    ...pages.filter(({ name }) => name !== 'risks'),
  ];
}

/** A topic that two pages show goes with the first. */
function entriesOf(model: Model, asked: Asked, pages: readonly Page[], others: readonly Model[]): Entry[] {
  const entries = pages
    .flatMap(({ name, sections }): Entry[] => sections.map((section) => ({ ...section, page: name })))
    .filter(({ topic }, at, all) => all.findIndex((other) => other.topic === topic) === at);
  if (asked.semantics === 'paper') return entries.filter(({ topic }) => OF_SCENARIOS.includes(topic));
  const { measures } = measuredBy(model);
  const axes = axesOf(model, asked);
  const titleOf = ({ nodes, top }: Model): string => `Those of “${nodes[top].name}”`;
  return entries.flatMap((entry): Entry | Entry[] => {
    // The risks have the easiest attack on each goal, and none should seem the one that matters.
    if (entry.topic === 'best' && others.length > 0) return [];
    if (entry.topic === 'scenarios') {
      const hasSelection = asked.selected && !isAttempt(asked.selected);
      return [
        ...(hasSelection ? [{ ...entry, topic: 'selection', title: 'The selected scenario' } as const] : []),
        { ...entry, title: others.length > 0 ? titleOf(model) : hasSelection ? 'The list' : undefined },
        ...others.map((goal) => ({ ...entry, title: titleOf(goal), model: goal, asked: OF_ANOTHER_GOAL })),
      ];
    }
    // A reader cannot choose other axes, and damage is what most would choose.
    if (entry.topic === 'front' && measures.includes(DAMAGE) && !axes.includes(DAMAGE))
      return [
        entry,
        { ...entry, title: 'The best trade-offs with damage', asked: { axes: [axes[0], DAMAGE] } },
      ];
    return entry;
  });
}

function answerAll(model: Model, asked: Asked, entries: readonly Entry[]): Map<Entry, PresentedOrError> {
  const left = countdown(asked.limits);
  const outcomes = new Map<Entry, PresentedOrError>();
  const seconds = new Map<Entry, number>();
  const answer = (entry: Entry, share: number): void => {
    const limits = left(share);
    // A search starts anew, so another try is of use only if it is much longer.
    if (limits.seconds < 1.5 * (seconds.get(entry) ?? -Infinity)) return;
    seconds.set(entry, Math.max(limits.seconds, 0));
    outcomes.set(
      entry,
      orRefusal(() => TOPICS[entry.topic].answer(entry.model ?? model, { ...asked, ...entry.asked, limits })),
    );
  };
  for (const entry of entries) answer(entry, FIRST_SHARE);
  const late = entries.filter((entry) => stopOf(outcomes.get(entry)!) === 'time');
  for (const [at, entry] of late.entries()) answer(entry, 1 / (late.length - at));
  return outcomes;
}

function stopOf(outcome: PresentedOrError): StopReason | undefined {
  return outcome instanceof Error ? undefined : outcome.stopped;
}

function shown(outcome: PresentedOrError): readonly Block[] {
  if (outcome instanceof Error) return notes([`This is left out. ${refusalSentence(outcome)}`]);
  const { stopped, blocks } = outcome;
  const isEmpty = blocks.every((block) => block.kind === 'sentence' && block.tone === 'warning');
  return stopped && isEmpty ? [warning(stopSentence(stopped, 'this part is left out'))] : blocks;
}
