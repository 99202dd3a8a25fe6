// The other files of a model, from the disk.
import { code, remembered } from '../common';
import { identityOf } from '../host/read';
import { locate, readSource, SourceError, whyUnread } from '../host/sources';
import { MAX_FILE_BYTES } from '../language';
import type { Source } from '../model';
import { inputName, STANDARD_STREAM } from './input';

/** Reads each file once, under the name by which it is first reached. */
export class Sources {
  private readonly files = new Map<string, Source & { readonly encoding: string }>();

  constructor(private readonly root: Source & { readonly encoding: string }) {
    this.files.set(identityOf(root.name), root);
  }

  /** The root first. */
  get all(): (Source & { readonly encoding: string })[] {
    return [...this.files.values()];
  }

  open(path: string, from: string): Source | string {
    try {
      const isPiped = from === this.root.name && from === inputName(STANDARD_STREAM);
      const why = `Standard input is in no folder, so ${code(path)} cannot be found. Name the model's file.`;
      const name = locate(path, isPiped ? new SourceError(why) : from);
      return remembered(this.files, identityOf(name), () => ({ name, ...readSource(name, MAX_FILE_BYTES) }));
    } catch (error) {
      return whyUnread(path, error);
    }
  }
}
