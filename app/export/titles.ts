import { GREEK } from '../../engine/formula/names';
import { givenValue, methodNamed } from '../../engine/methods';
import type { Scenario } from '../../engine/spec';
import { weightMatters } from '../scenario/scheme-tex';

export function symbolOf(parameter: string): string {
  return [...GREEK].find(([, name]) => name === parameter)?.[0] ?? parameter;
}

function equation(name: string, value: number | string): string {
  return `${symbolOf(name)}\u00a0=\u00a0${value}`;
}

/** The method and the mesh in one line, without the parameter `except`. */
export function titleOf({ method, mesh, adapt, problem }: Scenario, except?: string): string {
  const { title, parameters } = methodNamed(method.name);
  const settings = parameters
    .filter(({ name }) => name !== except)
    .map(({ name, default: usual }) => equation(name, givenValue(method, name) ?? usual));
  const switches = [method.upwind && 'upwind', method.weighted && weightMatters(method, problem) && 'weighted'].filter(
    Boolean,
  );
  const cells =
    'family' in mesh
      ? `${mesh.family.replaceAll('-', ' ')}, ${equation('n', mesh.n)}`
      : `your mesh${mesh.refine ? `, refined ${mesh.refine}×` : ''}`;
  return `${[title, ...settings, ...switches].join(', ')}; ${cells}${adapt ? ', adapted' : ''}`;
}
