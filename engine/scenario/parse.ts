import { inputError } from '../fault';
import { familyNamed } from '../mesh/families';
import type { Dimension } from '../mesh/mesh';
import { givenValue, methodNamed, schemeOf } from '../methods';
import type { MethodSpec, Scenario } from '../spec';
import { checkDomain } from './domain';
import { parseShape } from './shape';
import { checkStudy } from './study';

/** A mesh file counts as 2D, whose limits are the wider, until it has been read. */
export function dimensionOf({ mesh }: Pick<Scenario, 'mesh'>): Dimension {
  if ('cells' in mesh) return Array.isArray(mesh.cells[0]?.[0]) ? 3 : 2;
  return 'file' in mesh ? 2 : familyNamed(mesh.family).dimension;
}

function checkRanges(spec: MethodSpec, dimension: Dimension): void {
  for (const { name, kind, min, max, default: usual } of methodNamed(spec.name).parameters) {
    const value = givenValue(spec, name) ?? usual;
    const whole = kind === 'degree';
    const fits =
      value === 'auto' ? usual === 'auto' : value >= min && value <= max[dimension] && (!whole || value % 1 === 0);
    if (fits) continue;
    const nearest =
      value === 'auto' ? usual : Math.min(Math.max(whole ? Math.round(value) : value, min), max[dimension]);
    throw inputError(
      `method.${name}`,
      `${name} = ${value} is out of range: the ${spec.name} method takes ${whole ? 'a whole number' : 'a number'} ` +
        `from ${min} to ${max[dimension]}${dimension === 3 ? ' in 3D' : ''}.`,
      [{ label: `Use ${name} = ${nearest}`, change: { method: { ...spec, [name]: nearest } } }],
    );
  }
}

function checkQuadrature({ quadrature = {}, method }: Scenario): void {
  const { unknowns, faceDegree } = schemeOf(method);
  const remedies = [{ label: 'Use accurate quadrature', change: { quadrature: {} } }];
  if (quadrature.cell && !unknowns.isValueFitted) {
    throw inputError('quadrature.cell', 'The one-point rule serves the simplified method only.', remedies);
  }
  if (quadrature.load && !unknowns.isValueFitted) {
    throw inputError('quadrature.load', 'The vertex rule serves the simplified method only.', remedies);
  }
  if (quadrature.face !== undefined && quadrature.face <= faceDegree) {
    const message = `Faces of degree ${faceDegree} need at least ${faceDegree + 1} Gauss points, not ${quadrature.face}.`;
    throw inputError('quadrature.face', message, remedies);
  }
}

/** The one door for scenarios from files, links and programs. Formulas and geometry are checked when they are used. */
export function parseScenario(value: unknown): Scenario {
  const scenario = parseShape(value);
  if ('family' in scenario.mesh) checkDomain(scenario.mesh);
  checkRanges(scenario.method, dimensionOf(scenario));
  checkQuadrature(scenario);
  checkStudy(scenario, dimensionOf(scenario));
  return scenario;
}
