// The pages of the view, which are also the chapters of the report.
import { hasGoals, isFaultTree, measuredBy, type Model } from '../model';
import { PLANS_TITLE } from '../presentation/plans';
import { type TopicName, TOPICS } from './topics';

interface Section {
  readonly topic: TopicName;
  readonly title?: string;
  readonly working: string;
}

export interface Page {
  readonly name: string;
  readonly title: string;
  /** None on the page of the tree. */
  readonly sections: readonly Section[];
  /** Set where only a link leads to it. */
  readonly isUnlisted?: boolean;
  /** Set where a report leaves it out. */
  readonly isOnlyInView?: boolean;
  /** What it is about in a model with several goals. With `each`, the view shows one at a time, and a report all. */
  readonly covers?: 'goals' | 'each' | 'top';
}

type Titles = Partial<Record<TopicName, string>>;

/** Those that the model has anything for. The view opens on the first. */
export function pagesOf(model: Model): Page[] {
  const page = (title: string, covers: Page['covers'], titles: Titles): Page => ({
    name: title.toLowerCase(),
    title,
    covers,
    sections: (Object.keys(titles) as TopicName[])
      .filter((topic) => TOPICS[topic].applies?.(model) ?? true)
      .map((topic) => ({ topic, title: titles[topic], working: TOPICS[topic].working })),
  });
  const hasDefenses = model.defenses.length > 0;
  return [
    page('Summary', 'goals', summaryOf(model)),
    page('Risks', 'goals', {
      assessment: undefined,
      attackers: 'The risk from each attacker',
      scales: 'How a risk is rated',
    }),
    page('Scenarios', 'each', { scenarios: undefined }),
    page('Tree', 'each', {}),
    page('Probability', 'top', {
      probability: undefined,
      curve: 'Over time',
      meanTime: undefined,
      likeliest: 'The likeliest scenarios',
      importance: 'The leaves that matter most',
      sweep: 'How a parameter changes it',
    }),
    page('Trade-offs', 'top', {
      front: 'The attacker’s best trade-offs',
      attempts: 'What an attacker’s money buys',
      thresholds: 'Thresholds',
    }),
    {
      ...page('Defenses', 'goals', {
        recommendation: undefined,
        plans: hasDefenses ? PLANS_TITLE : undefined,
        catalog: 'What each defense does',
      }),
      isUnlisted: !hasDefenses,
    },
    { ...page('Paper', 'top', { paper: undefined }), isUnlisted: true, isOnlyInView: true },
  ].filter(({ name, sections }) => name === 'tree' || sections.length > 0);
}

/** The first screen should hold what the model was written for, so the order depends on its kind. */
function summaryOf(model: Model): Titles {
  const measured = measuredBy(model);
  const best = { best: isFaultTree(measured) ? 'How can it happen?' : 'What is the best attack?' };
  const requirements = { requirements: 'Are the requirements met?' };
  const probability = { probability: 'How likely is it?' };
  const advice = {
    recommendation: model.defenses.length > 0 ? 'What should I buy?' : 'What should I defend?',
  };
  if (hasGoals(model) && model.top === model.toplevel)
    return { assessment: undefined, ...advice, requirements: undefined, ...probability, ...best };
  if (isFaultTree(measured) || model.metric) return { ...requirements, ...probability, ...advice, ...best };
  return { ...requirements, ...best, ...probability, ...advice };
}
