import type { Component } from '../../equations/definition';

/** The names that a formula of the solution has: each component with its weak derivatives, and on faces the normal. */
export function variablesOf(components: Pick<Component, 'name'>[], dimension: number, isOnFaces: boolean): string[] {
  const axes = ['x', 'y', 'z'].slice(0, dimension);
  return [
    ...components.flatMap(({ name }) => [name, ...axes.map((axis) => `${name}_${axis}`)]),
    ...(isOnFaces ? axes.map((axis) => `n${axis}`) : []),
  ];
}
