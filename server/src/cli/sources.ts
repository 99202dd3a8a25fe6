// The other files of a model, from the disk.
import { code, remembered } from '../common';
import { type Decoded } from '../host/decode';
import { identityOf } from '../host/read';
import { locate, readSource, SourceError, whyUnread } from '../host/sources';
import type { Source } from '../model';
import { inputName, STANDARD_STREAM } from './input';

/** Reads each file once, under the name by which it is first reached. */
export class Sources {
  private readonly files = new Map<string, Source & Decoded>();

  constructor(private readonly root: Source & Decoded) {
    this.files.set(identityOf(root.name), root);
  }

  /** The root first. */
  get all(): (Source & Decoded)[] {
    return [...this.files.values()];
  }

  open(path: string, from: string): Source | string {
    try {
      const isPiped = from === this.root.name && from === inputName(STANDARD_STREAM);
      const why = `Standard input is in no folder, so ${code(path)} cannot be found. Name the model's file.`;
      const name = locate(path, isPiped ? new SourceError(why) : from);
      return remembered(this.files, identityOf(name), () => ({ name, ...readSource(name) }));
    } catch (error) {
      return whyUnread(path, error);
    }
  }
}
