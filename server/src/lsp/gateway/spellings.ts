import { URI } from 'langium';
import * as v from 'valibot';

const Opened = v.object({ textDocument: v.object({ uri: v.pipe(v.string(), v.url()) }) });

/** Langium spells each URI in its own way, such as `c%3A` for `C:`. A client may know a file only by the text that it sent. */
export class Spellings {
  /** From Langium's to the client's, where they differ. */
  private readonly differing = new Map<string, string>();

  /** Takes the parameters of a `textDocument/didOpen`. */
  learn(params: unknown): void {
    if (!v.is(Opened, params)) return;
    const { uri } = params.textDocument;
    const ours = URI.parse(uri).toString();
    if (ours === uri) this.differing.delete(ours);
    else this.differing.set(ours, uri);
  }

  /** A message with the client's spelling in each field that holds a URI, and in the keys of an edit's `changes`. */
  restoredIn<Message>(message: Message): Message {
    if (this.differing.size === 0) return message;
    const restored = (uri: string): string => this.differing.get(uri) ?? uri;
    return JSON.parse(JSON.stringify(message), (key, value: unknown) => {
      if (typeof value === 'string') return key === 'uri' || key === 'targetUri' ? restored(value) : value;
      return key === 'changes' && value && !Array.isArray(value)
        ? Object.fromEntries(Object.entries(value).map(([uri, edits]) => [restored(uri), edits]))
        : value;
    }) as Message;
  }
}
