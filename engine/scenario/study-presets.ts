import type { FamilyMesh, MeasureSpec, MethodSpec, ProblemSpec, StudySpec } from '../spec';

/** An example in time or of modes. Unlike a steady one, it brings its mesh. */
export interface StudyPreset {
  id: string;
  title: string;
  /** One sentence for a class. */
  description: string;
  /** Authors and title. */
  source?: string;
  mesh: FamilyMesh;
  /** Whether a domain of the user's stays, and `mesh` is only for want of one. */
  takesAnyDomain?: boolean;
  /** A second mesh, to stand beside the first. */
  beside?: FamilyMesh;
  problem: ProblemSpec;
  /** Given only where the problem needs it. */
  method?: MethodSpec;
  study: StudySpec;
  measure?: MeasureSpec[];
  /** For a fine pattern: the values to colour, with no mesh drawn over them. */
  range?: [number, number];
}

function ring(...coordinates: number[]): number[][] {
  return coordinates.flatMap((x, i) => (i % 2 ? [] : [[x, coordinates[i + 1]]]));
}

function outlined(n: number, outline: number[][], ...holes: number[][][]): FamilyMesh {
  return { family: 'triangles', n, domain: { outline, ...(holes.length > 0 && { holes }) } };
}

const INSULATED = { where: 'r >= 0', type: 'neumann' } as const;

// prettier-ignore
export const studyPresets: StudyPreset[] = [
  {
    id: 'cooling-plate',
    title: 'Cooling plate',
    description: 'A plate at 100° loses its heat to a pipe at 20°, and more slowly to the air round it.',
    mesh: { family: 'triangles', n: 20, domain: { outline: ring(0, 0, 2, 0, 2, 1, 0, 1), holes: [{ centre: [0.6, 0.5], radius: 0.2 }] } },
    problem: {
      initial: '100',
      boundary: [{ where: 'outer', type: 'robin', value: '20' }, { where: 'hole1', type: 'dirichlet', value: '20' }],
    },
    study: { kind: 'heat', end: 0.6, steps: 300 },
    measure: [{ name: 'near', at: [0.9, 0.5] }, { name: 'far', at: [1.7, 0.5] }],
  },
  {
    id: 'heat-step',
    title: 'A step in temperature',
    description: 'The jump should melt at once. Choose Crank–Nicolson, and it flips from step to step instead.',
    mesh: { family: 'squares', n: 16 },
    problem: { initial: 'x < 0.5 ? 1 : 0', boundary: [INSULATED] },
    study: { kind: 'heat', end: 0.4, steps: 20 },
    measure: [{ name: 'by the jump', at: [0.48, 0.53] }],
  },
  {
    id: 'carried-blob',
    title: 'Blob in a vortex',
    description: 'The flow takes a blob twice round, and only a weak diffusion should change its shape.',
    mesh: { family: 'triangles', n: 16 },
    problem: {
      diffusion: 'eps',
      convection: ['2*pi*(0.5 - y)', '2*pi*(x - 0.5)'],
      initial: 'exp(-100*((x - 0.72)^2 + (y - 0.5)^2))',
      parameters: { eps: 0.0005 },
    },
    method: { name: 'stabilizer-free', k: 2, upwind: true },
    study: { kind: 'heat', end: 2, steps: 400 },
    measure: [{ name: 'start', at: [0.72, 0.5] }],
  },
  {
    id: 'two-slits',
    title: 'Ripple through two slits',
    description: 'The left side shakes, and behind the wall the waves from the two slits add up and cancel.',
    mesh: outlined(
      28,
      ring(0, -1, 0.4, -1, 0.4, -0.42, 0.5, -0.42, 0.5, -1, 2.4, -1, 2.4, 1, 0.5, 1, 0.5, 0.42, 0.4, 0.42, 0.4, 1, 0, 1),
      ring(0.4, -0.24, 0.5, -0.24, 0.5, 0.24, 0.4, 0.24),
    ),
    problem: { boundary: [INSULATED, { where: 'left', type: 'dirichlet', value: 'tanh(4*t)*sin(16*t)' }] },
    study: { kind: 'wave', end: 2.6, steps: 325 },
    measure: [{ name: 'loud', at: [1.6, 0] }, { name: 'quiet', at: [1.6, 0.36] }],
    range: [-0.5, 0.5],
  },
  {
    id: 'drum',
    title: 'Drum of any shape',
    description: 'The tones of a membrane that is clamped at its rim. Under Domain, choose another shape or draw your own.',
    mesh: outlined(16, ring(0, 0, 1, 0, 1.3, 0.6, 0.7, 1.1, 0.5, 0.7, -0.1, 0.8)),
    takesAnyDomain: true,
    problem: { capacity: '1' },
    study: { kind: 'modes', count: 12 },
  },
  {
    id: 'isospectral-drums',
    title: 'Two drums that sound alike',
    description: 'These two shapes differ, and yet have the same eigenvalues, every one.',
    source: 'Gordon, Webb and Wolpert’s pair, as in Driscoll, Eigenmodes of isospectral drums',
    mesh: outlined(24, ring(-1, -1, 1, -1, 1, -3, 3, -1, 3, 1, -1, 1, -1, 3, -3, 1)),
    beside: outlined(24, ring(-1, -3, -1, -1, 1, -1, 3, 1, 1, 3, 1, 1, -3, 1, -3, -1)),
    problem: {},
    study: { kind: 'modes', count: 8 },
  },
];
