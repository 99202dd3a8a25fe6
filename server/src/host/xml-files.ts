// The XML files of an import, with a way to those that they include.
import { dirname, join } from 'node:path';
import { type Decoded, DecodeError } from './decode';
import { FileError } from './file-error';
import { identityOf, readText } from './read';

interface LocatedXml extends Decoded {
  readonly name: string;
  readonly identity: string;
  /** A sentence says why a file cannot be read. */
  readonly open: (path: string) => LocatedXml | string;
}

export function locatedXml(decoded: Decoded, file: string): LocatedXml {
  const open = (path: string): LocatedXml | string => {
    const included = join(dirname(file), path.replaceAll('\\', '/'));
    try {
      return locatedXml(readText(included), included);
    } catch (error) {
      if (error instanceof FileError || error instanceof DecodeError) return error.message;
      throw error;
    }
  };
  return { ...decoded, name: file, identity: identityOf(file), open };
}
