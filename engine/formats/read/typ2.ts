import { Elements, POLYGON, type Contents } from './elements';
import { FILE_LIMITS } from './limits';
import { quote, repeat, type Scanner } from './scanner';

/** The polygons of the FVCA5 benchmark. Whatever section follows the cells is not needed. */
export function readTyp2(scanner: Scanner): Contents {
  const elements = new Elements(scanner);
  scanner.expect('Vertices');
  const nodes = scanner.count('nodes', FILE_LIMITS.nodes);
  elements.points = repeat(nodes, () => scanner.point(2));

  const keyword = scanner.word('the cells');
  if (/^control$/i.test(keyword)) scanner.expect('volumes');
  else if (/^triangles$/i.test(keyword)) throw scanner.error('the FVCA .typ1 format is not supported. Use .typ2');
  else if (!/^cells$/i.test(keyword)) throw scanner.error(`expected "cells", found ${quote(keyword)}`);
  for (let left = scanner.count('cells', FILE_LIMITS.elements); left > 0; left--) {
    const corners = repeat(scanner.count('corners', FILE_LIMITS.nodes), () => scanner.node(nodes, 1));
    elements.add(POLYGON, corners);
  }
  if (!/^[a-z]/i.test(scanner.peek())) scanner.expectEnd('the last cell');
  return { format: 'FVCA typ2', elements };
}
