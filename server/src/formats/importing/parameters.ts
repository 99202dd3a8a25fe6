import { headed } from './print';

const MAX_NAME = 40;

/** The open parameters that stand for values which the file does not give. */
export class Parameters {
  private readonly declarations = new Map<string, string>();

  /** `cost=cost_pick_lock`, with a parameter of its own. */
  attribute(attribute: 'cost' | 'time' | 'prob', title: string): string {
    const words = title.normalize('NFC').match(/[\p{L}\p{M}\p{N}]+/gu) ?? ['unnamed'];
    const wanted = [...[attribute, ...words].join('_')].slice(0, MAX_NAME).join('');
    let name = wanted;
    for (let number = this.declarations.size + 1; this.declarations.has(name); number++)
      name = `${wanted}_${number}`;
    this.declarations.set(name, `param ${name}${attribute === 'prob' ? ' in [0, 1]' : ''};`);
    return `${attribute}=${name}`;
  }

  get lines(): string[] {
    return headed('The file does not give these values.', [...this.declarations.values()]);
  }
}
