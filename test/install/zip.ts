/** The names in a zip file's central directory. The archive must have no comment. */
export function zipEntries(zip: Buffer) {
  const end = zip.length - 22;
  let offset = zip.readUInt32LE(end + 16);
  return Array.from({ length: zip.readUInt16LE(end + 10) }, () => {
    const [name, extra, comment] = [28, 30, 32].map((field) => zip.readUInt16LE(offset + field));
    const start = offset + 46;
    offset = start + name + extra + comment;
    return zip.toString('utf8', start, start + name);
  });
}
