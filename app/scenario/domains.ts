// The kinds of domain that a family can fill, and where each starts from.
import { dequal } from 'dequal/lite';
import type { Dimension } from '../../engine/mesh/mesh';
import type { Domain, NamedDomain, Ring } from '../../engine/spec';

export type DomainKind = NamedDomain | 'box' | 'disc' | 'annulus' | 'plate';

export const DOMAIN_TITLES: Record<DomainKind, string> = {
  square: 'Unit square',
  'l-shape': 'L-shape',
  'centred-square': 'Square (−1, 1)²',
  'slit-square': 'Slit square',
  cube: 'Unit cube',
  box: 'Box of any size',
  disc: 'Disc',
  annulus: 'Annulus',
  plate: 'Plate with holes',
};

export const OWN_KINDS: Record<Dimension, DomainKind[]> = { 2: ['box', 'disc', 'annulus', 'plate'], 3: ['box'] };

/** Undefined for a polygon that is no rectangle. */
export function kindOf(domain: Domain): DomainKind | undefined {
  if (typeof domain === 'string') return domain;
  if ('box' in domain) return 'box';
  if (Array.isArray(domain.outline)) return isRectangle(domain.outline) ? 'plate' : undefined;
  return domain.holes?.length ? 'annulus' : 'disc';
}

/** Along the axes, and listed as `rectangle` lists it. */
export function isRectangle(ring: Ring): ring is number[][] {
  return Array.isArray(ring) && ring.length === 4 && dequal(ring, rectangle([ring[0], ring[2]]));
}

/** Whether the user has drawn the domain, or changed it since it was chosen. */
export function isChanged(domain: Domain, dimension: Dimension): boolean {
  const kind = kindOf(domain);
  return !kind || !dequal(domain, domainOfKind(kind, dimension));
}

export function rectangle([[left, bottom], [right, top]]: number[][]): number[][] {
  return [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ];
}

export function domainOfKind(kind: DomainKind, dimension: Dimension): Domain {
  const circle = (radius: number, centre: number[] = [0, 0]): Ring => ({ centre, radius });
  const box = [
    [0, 0, 0],
    [2, 1, 1],
  ].map((corner) => corner.slice(0, dimension));
  switch (kind) {
    case 'box':
      return { box };
    case 'disc':
      return { outline: circle(1) };
    case 'annulus':
      return { outline: circle(1), holes: [circle(0.5)] };
    case 'plate':
      return { outline: rectangle(box), holes: [circle(0.25, [1, 0.5])] };
    default:
      return kind;
  }
}
