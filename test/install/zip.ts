import { inflateRawSync } from 'node:zlib';

/** A zip file's central directory. The archive must have no comment. */
function directoryOf(zip: Buffer) {
  const end = zip.length - 22;
  let offset = zip.readUInt32LE(end + 16);
  return Array.from({ length: zip.readUInt16LE(end + 10) }, () => {
    const [name, extra, comment] = [28, 30, 32].map((field) => zip.readUInt16LE(offset + field));
    const [size, header] = [20, 42].map((field) => zip.readUInt32LE(offset + field));
    const start = offset + 46;
    offset = start + name + extra + comment;
    return { name: zip.toString('utf8', start, start + name), size, header };
  });
}

export function zipEntries(zip: Buffer) {
  return directoryOf(zip).map(({ name }) => name);
}

/** The content of an entry, which must be deflated. */
export function zipEntry(zip: Buffer, wanted: string) {
  const { size, header } = directoryOf(zip).find(({ name }) => name === wanted)!;
  const start = header + 30 + zip.readUInt16LE(header + 26) + zip.readUInt16LE(header + 28);
  return inflateRawSync(zip.subarray(start, start + size));
}
