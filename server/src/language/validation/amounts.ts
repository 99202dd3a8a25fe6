// A point that may have been typed to mark thousands.
import { type Attribute, type Change } from '../generated/ast';
import { keyOf } from '../lowering/attributes';
import { termsOf } from '../lowering/evaluate';
import { loweringOf } from '../lowering/lower';
import { code } from '../names';
import { type Accept, at, type Checks } from './checks';

/** Three decimals that end in a zero, which a decimal number has no need of. */
const LIKE_THOUSANDS = /^[1-9]\d{0,2}\.\d\d0$/;

export const amountChecks: Checks = { Attribute: warnOfThousands, Change: warnOfThousands };

function warnOfThousands(node: Attribute | Change, accept: Accept): void {
  for (const term of termsOf(node).filter(({ text }) => LIKE_THOUSANDS.test(text))) {
    const key = keyOf(node);
    if (key !== 'price' && !loweringOf(node).attributes.weightNames.has(key)) return;
    const [read, meant] = [`${Number(term.text)}`, term.text.replace('.', '')];
    accept(
      'warning',
      `${code(term.text)} is read as ${read}. Write ${code(meant)} if the point marks thousands, and else ${code(read)}.`,
      at(node, term, 'other-name', meant),
    );
  }
}
