import { inflateRawSync } from 'node:zlib';

/** The name and the content of each entry. They must be deflated, and the archive must have no comment. */
export function unzip(zip: Buffer) {
  const end = zip.length - 22;
  let offset = zip.readUInt32LE(end + 16);
  return Array.from({ length: zip.readUInt16LE(end + 10) }, (): [string, Buffer] => {
    const [name, extra, comment] = [28, 30, 32].map((field) => zip.readUInt16LE(offset + field));
    const [size, header] = [20, 42].map((field) => zip.readUInt32LE(offset + field));
    const start = offset + 46;
    offset = start + name + extra + comment;
    const data = header + 30 + zip.readUInt16LE(header + 26) + zip.readUInt16LE(header + 28);
    return [zip.toString('utf8', start, start + name), inflateRawSync(zip.subarray(data, data + size))];
  });
}
