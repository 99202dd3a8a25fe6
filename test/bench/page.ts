// Works out one page of the view, as the server does: node page.cjs FILE PAGE SECONDS
// It exits as the command does: with 3 when a limit ended a part.
import { readFileSync } from 'node:fs';
import { FIRST_QUESTION } from '../../server/src/lsp/protocol/question';
import { viewParts } from '../../server/src/lsp/view/parts';
import { countdown } from '../../server/src/model';
import { pagesOf } from '../../server/src/outputs/pages';
import { modelOf } from '../support/model';

const [file, page, seconds] = process.argv.slice(2);
const model = modelOf(readFileSync(file, 'utf8'));
const topics = pagesOf(model).flatMap(({ name, sections }) => (name === page ? sections : []));
const left = countdown({ seconds: Number(seconds) });
for (const kind of ['outline', ...topics.map(({ topic }) => topic)]) {
  const [part] = viewParts(model, { question: FIRST_QUESTION, parts: [kind] }, left());
  console.log(JSON.stringify(part));
  if (part.kind === 'refusal') process.exitCode ||= 1;
  if (part.stopped) process.exitCode = 3;
}
