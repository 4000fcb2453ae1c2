import { Elements, LINE, POINT, POLYGON, type Contents } from './elements';
import { FILE_LIMITS } from './limits';
import { quote, repeat, type Scanner } from './scanner';

/** Records are lines, since colours, normals and texture coordinates may follow what is read of them. */
export function readOff(scanner: Scanner): Contents {
  const elements = new Elements(scanner);
  const keyword = scanner.word('OFF');
  // Some writers leave no blank between the keyword and the first count.
  const prefix = /^(ST)?C?N?OFF(?=\d*$)/.exec(keyword);
  if (!prefix) throw scanner.error(`the variant ${quote(keyword)} of OFF is not supported`);
  scanner.position = scanner.mark + prefix[0].length;
  if (scanner.peek() === 'BINARY') throw scanner.error('binary OFF is not supported');

  const nodes = scanner.count('nodes', FILE_LIMITS.nodes);
  const faces = scanner.count('faces', FILE_LIMITS.elements);
  scanner.skipLine();
  const onThisLine = (what: string): void => {
    if (!scanner.atLineEnd()) return;
    throw scanner.atEnd() ? scanner.truncated(what) : scanner.error(`the line ends where ${what} should follow`);
  };
  elements.points = repeat(nodes, () => {
    const point = scanner.point(1);
    onThisLine('a coordinate');
    point.push(scanner.value('a coordinate'), scanner.atLineEnd() ? 0 : scanner.value('a coordinate'));
    scanner.skipLine();
    return point;
  });
  for (let face = 0; face < faces; face++) {
    const corners = repeat(scanner.count('corners', FILE_LIMITS.nodes), () => scanner.node(nodes, 0));
    elements.add([POLYGON, POINT, LINE][corners.length] ?? POLYGON, corners);
    scanner.skipLine();
  }
  scanner.expectEnd('the last face');
  return { format: 'OFF', elements };
}
