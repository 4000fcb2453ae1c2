import { decodeUtf8 } from '../text';
import { quote, type Scanner } from './scanner';

export interface XmlElement {
  name: string;
  attributes: Map<string, string>;
  children: XmlElement[];
  /** Where the opening tag starts. */
  mark: number;
  /** Stretches of content between the children, as positions in the file: the data is never copied as a string. */
  text: [start: number, end: number][];
}

const LONGEST_TAG = 10_000;
const MOST_TAGS = 200_000;
const [QUOTE, APOSTROPHE, CLOSE] = [34, 39, 62];

/** The text between "<" and ">", of which an attribute may hold the second. */
function readTag(scanner: Scanner): string {
  const { bytes, mark } = scanner;
  let end = mark + 1;
  for (let inside = 0; inside !== 0 || bytes[end] !== CLOSE; end++) {
    if (end >= bytes.length) throw scanner.truncated('the end of a tag');
    if (end - mark > LONGEST_TAG) throw scanner.error('a tag is not closed');
    if (bytes[end] === inside) inside = 0;
    else if (inside === 0 && (bytes[end] === QUOTE || bytes[end] === APOSTROPHE)) inside = bytes[end];
  }
  scanner.position = end + 1;
  return decodeUtf8(bytes.subarray(mark + 1, end));
}

/**
 * The root element of the plain XML that VTK uses; entities are not expanded. Reading stops on entering `opaque`,
 * whose content may be raw bytes that no XML parser would accept.
 */
export function readXml(scanner: Scanner, opaque: string): XmlElement {
  const open: XmlElement[] = [];
  for (let tags = 1; ; tags++) {
    scanner.checkLimit(tags, 'XML tags', MOST_TAGS);
    const parent = open.at(-1);
    const start = scanner.find('<');
    scanner.mark = start < 0 ? scanner.bytes.length : start;
    if (start < 0) throw scanner.truncated(parent ? quote(`</${parent.name}>`) : 'the first tag');
    parent?.text.push([scanner.position, start]);
    if (String.fromCharCode(...scanner.bytes.subarray(start, start + 4)) === '<!--') {
      scanner.position = start;
      scanner.skipPast('-->');
      continue;
    }

    const tag = readTag(scanner);
    if (/^[?!]/.test(tag)) continue;
    if (tag.startsWith('/')) {
      if (tag.slice(1).trim() !== parent?.name) throw scanner.error(`${quote(`<${tag}>`)} closes no open tag`);
      open.pop();
      if (open.length === 0) return parent;
      continue;
    }
    const pairs = [...tag.matchAll(/\s([\w:]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g)];
    const element: XmlElement = {
      name: tag.split(/[\s/]/, 1)[0],
      attributes: new Map(pairs.map((pair) => [pair[1], (pair[2] ?? pair[3]).trim()])),
      children: [],
      mark: start,
      text: [],
    };
    parent?.children.push(element);
    if (tag.endsWith('/')) continue;
    open.push(element);
    if (element.name === opaque) {
      element.text.push([scanner.position, scanner.bytes.length]);
      return open[0];
    }
  }
}
