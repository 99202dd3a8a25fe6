// Writes the extension's page: node scripts/extension-page.mjs FILE
// VS Code shows it with no folder or repository behind it, so it can have no relative link. It is therefore the README
// followed by each page of the manual that its links lead to, with the links pointing within it and the pictures inline.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { posix } from 'node:path';

/** Code, which stays as it is; the marks of a heading; or a link or a picture. */
const PIECE =
  /^( *)(`{3,})[^]*?^\1\2$|`[^`\n]*`|^(?<marks>#+) (?=(?<title>.*))|(?<bang>!?)\[(?<text>[^\]\n]*)\]\((?<target>[^)\s]+)\)/gm;

const pages = new Set(['README.md']);

/** After GitHub, whose anchors the manual's links use. */
const slugOf = (title) =>
  title
    .toLowerCase()
    .replace(/[^\p{L}\p{N}_ -]/gu, '')
    .replaceAll(' ', '-');

const anchorOf = (page, slug) => posix.basename(page, '.md').toLowerCase() + (slug ? `--${slug}` : '--');

function linkOf(page, link, { bang, text, target }) {
  if (/^\w+:/.test(target)) return link;
  const [path, slug] = target.split('#');
  const file = path ? posix.join(posix.dirname(page), path) : page;
  if (!existsSync(file)) {
    // Not an error, as a new screenshot is taken of a package.
    console.warn(`${page} refers to ${target}, which is not there.`);
    return link;
  }
  if (bang)
    return `![${text}](data:image/${posix.extname(file).slice(1)};base64,${readFileSync(file, 'base64')})`;
  if (!file.endsWith('.md')) return text;
  pages.add(file);
  return `[${text}](#${anchorOf(file, slug)})`;
}

function rewrite(page) {
  return readFileSync(page, 'utf8').replace(PIECE, (piece, ...rest) => {
    const { marks, title, ...link } = rest.at(-1);
    if (marks) return `${marks} <a id="${anchorOf(page, marks === '#' ? '' : slugOf(title))}"></a>`;
    return link.target ? linkOf(page, piece, link) : piece;
  });
}

// The README's table of the manual has each page's last mention, and gives their order.
const readme = readFileSync('README.md', 'utf8');
const texts = new Map();
for (const page of pages) texts.set(page, rewrite(page));
const rank = (page) =>
  page === 'README.md' ? -1 : readme.includes(`(${page})`) ? readme.lastIndexOf(`(${page})`) : readme.length;
const ordered = [...pages].sort((a, b) => rank(a) - rank(b));
writeFileSync(process.argv[2], ordered.map((page) => texts.get(page)).join('\n'));
