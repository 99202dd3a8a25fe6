import { isOwnWord } from '../../language/vocabulary';
import { headed } from './print';
import { identifierOf } from './properties';

/** After a `/`, a parameter would hide these units. */
const TAKEN = /^(h|y|total_.*)$/i;

/** The names of a model's parameters, and the open ones, which stand for values that the file does not give. */
export class Parameters {
  private readonly names = new Set<string>();
  private readonly open: string[] = [];

  /** A name that nothing else has. */
  claim(title: string): string {
    const word = identifierOf(title);
    const wanted = isOwnWord(word) || TAKEN.test(word) ? `p_${word}` : word;
    let name = wanted;
    for (let number = this.names.size + 1; this.names.has(name); number++) name = `${wanted}_${number}`;
    this.names.add(name);
    return name;
  }

  /** `cost=cost_pick_lock`, with an open parameter of its own. */
  attribute(attribute: 'cost' | 'time' | 'prob', title: string): string {
    const name = this.claim(`${attribute} ${/[\p{L}\p{N}]/u.test(title) ? title : 'unnamed'}`);
    this.open.push(`param ${name}${attribute === 'prob' ? ' in [0, 1]' : ''};`);
    return `${attribute}=${name}`;
  }

  get lines(): string[] {
    return headed('The file does not give these values.', this.open);
  }
}
