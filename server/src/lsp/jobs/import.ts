import { type Imported, importXml } from '../../formats/import';
import { decode } from '../../host/decode';
import { locatedXml } from '../../host/xml-files';

export interface XmlSource {
  readonly content: string | Uint8Array;
  /** What messages call it. */
  readonly name?: string;
  /** Where it is on this machine, if it is. What it includes is read from there. */
  readonly path?: string;
}

export function importSources(sources: readonly XmlSource[], top?: string): Imported {
  const files = sources.map(({ content, name, path }) => {
    const decoded = typeof content === 'string' ? { text: content, encoding: 'utf-8' } : decode(content);
    return { ...(path === undefined ? decoded : locatedXml(decoded, path)), name };
  });
  return importXml(files, top);
}
