import { renderToString } from 'preact-render-to-string';
import type { Model, StopReason } from '../../model';
import type { Asked } from '../premises';
import { gather } from './contents';
import { Report } from './report';

/** One page with no script, which loads nothing. Throws `QuestionError` or `RefusalError`. */
export function toHtmlReport(
  model: Model,
  question: Asked,
  title: string,
): { html: string; stopped?: StopReason } {
  const contents = gather(model, question);
  const html = `<!doctype html>\n${renderToString(<Report title={title} contents={contents} />)}\n`;
  return { html, stopped: contents.stopped };
}
