// The pages of the view, which are also the chapters of the report.
import { isFaultTree, measuredBy, type Model } from '../model';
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
}

/** Those that the model has anything for. */
export function pagesOf(model: Model): Page[] {
  const page = (title: string, titles: Partial<Record<TopicName, string>>): Page => ({
    name: title.toLowerCase(),
    title,
    sections: (Object.keys(titles) as TopicName[])
      .filter((topic) => TOPICS[topic].applies?.(model) ?? true)
      .map((topic) => ({ topic, title: titles[topic], working: TOPICS[topic].working })),
  });
  const hasDefenses = model.defenses.length > 0;
  return [
    page('Risks', { assessment: undefined }),
    page('Summary', {
      requirements: 'Are the requirements met?',
      best: isFaultTree(measuredBy(model)) ? 'How can it happen?' : 'What is the best attack?',
      probability: 'How likely is it?',
      recommendation: hasDefenses ? 'What should I buy?' : 'What should I defend?',
    }),
    page('Scenarios', { scenarios: undefined }),
    page('Tree', {}),
    page('Probability', {
      probability: undefined,
      curve: 'Over time',
      meanTime: undefined,
      likeliest: 'The likeliest scenarios',
      importance: 'The leaves that matter most',
      attempts: 'What an attacker’s money buys',
      sweep: 'How a parameter changes it',
    }),
    page('Trade-offs', { front: 'The front', thresholds: 'Thresholds' }),
    page('Defenses', { recommendation: undefined, plans: hasDefenses ? PLANS_TITLE : undefined }),
  ].filter(({ name, sections }) => name === 'tree' || sections.length > 0);
}
