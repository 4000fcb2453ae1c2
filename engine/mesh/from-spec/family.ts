import { inputError, limitError, type Finding } from '../../fault';
import type { FamilyMesh } from '../../spec';
import { familyNamed } from '../families';
import { isOutline } from '../families/box';
import { counted } from '../input/read';
import { MAX_CELLS } from '../limits';
import type { Mesh } from '../mesh';

export interface Meshed {
  mesh: Mesh;
  /** What was mended. */
  notes: string[];
  findings: Finding[];
}

export function familyMesh(spec: FamilyMesh): Meshed {
  const family = familyNamed(spec.family);
  const domain = spec.domain ?? family.domains[0];
  if (isOutline(domain)) throw new Error('An outline needs its own mesher.');
  if (typeof domain === 'string' && !family.domains.includes(domain)) {
    const message = `The family "${family.name}" has no mesh of the domain "${domain}", only of: ${family.domains.join(', ')}.`;
    const fitting = domain === 'cube' ? ['cubes', 'tetrahedra'] : ['squares', 'triangles'];
    const remedies = fitting.map((name) => ({
      label: `Fill it with ${name}`,
      change: { mesh: { ...spec, family: name } },
    }));
    throw inputError('mesh.domain', message, remedies);
  }
  if (!Number.isInteger(spec.n) || spec.n < 1) {
    throw inputError('mesh.n', `n must be a whole number from 1 up, not ${spec.n}.`);
  }
  const fits = (n: number): boolean => family.counts(n, domain).cells <= MAX_CELLS;
  if (!fits(spec.n)) {
    let n = 1;
    while (fits(n + 1)) n++;
    const message = `n = ${spec.n} would take the mesh past the limit of ${counted(MAX_CELLS, 'cell')}.`;
    throw limitError('mesh.n', message, [{ label: `Use n = ${n}`, change: { mesh: { ...spec, n } } }]);
  }
  return { mesh: family.build(spec.n, domain, spec.seed ?? 1), notes: [], findings: [] };
}
