import type { NamedDomain, ProblemSpec } from '../spec';

export interface Preset {
  id: string;
  title: string;
  /** One sentence for a class. */
  description: string;
  /** Authors and title. */
  source?: string;
  dimension: 2 | 3;
  /** Given only where the problem needs it. */
  domain?: NamedDomain;
  /** Coarser meshes do not resolve it. */
  leastN?: number;
  problem: ProblemSpec;
  /** The solution is only in H^(1 + regularity), which caps the rates. */
  regularity?: number;
}

const STABILIZER_FREE = 'Ye and Zhang, On stabilizer-free weak Galerkin finite element methods on polytopal meshes';
const LIFTING = 'Ye and Zhang, A P_k+2 polynomial lifting operator on polygons and polyhedrons';
const LOWEST_ORDER = 'Al-Taweel and Wang, The lowest-order stabilizer free weak Galerkin finite element method';
const SIMPLIFIED = 'Liu and Wang, A simplified weak Galerkin finite element method: algorithm and error estimates';

const CORNER = 'r^(2/3)*sin(2*theta/3)';

/** Solves −εv″ + v′ = 1 with v(0) = v(1) = 0. No exponent is positive, so nothing overflows. */
function layer(t: string): string {
  return `(${t} - (exp((${t} - 1)/eps) - exp(-1/eps))/(1 - exp(-1/eps)))`;
}

// In each quadrant r^γ times a sine or cosine of γθ is harmonic. With θ measured from the quadrant's bisector, these
// weights make u continuous, and the contrast cot²(γπ/4) makes the flux so. Here γ = 0.1, and the contrast is 161.4476.
const KELLOGG = `r^0.1*(${[
  'theta < pi/2 ? -sin(pi/40)*cos((theta - pi/4)/10)',
  'theta < pi ? cos(pi/40)*sin((theta - 3*pi/4)/10)',
  'theta < 3*pi/2 ? sin(pi/40)*cos((theta - 5*pi/4)/10)',
  '-cos(pi/40)*sin((theta - 7*pi/4)/10)',
].join(' : ')})`;

export const presets: Preset[] = [
  {
    id: 'sine',
    title: 'Sine hill',
    description: 'The Poisson equation with a smooth solution, on which every method shows its full order.',
    source: STABILIZER_FREE,
    dimension: 2,
    problem: { exact: 'sin(pi*x)*sin(pi*y)' },
  },
  {
    id: 'bilinear',
    title: 'Bilinear saddle (Liu and Wang 7.1)',
    description: 'On squares the simplified method gets every edge value of this solution right, to round-off.',
    source: SIMPLIFIED,
    dimension: 2,
    problem: { exact: 'x*y', convection: ['1', '1'], reaction: '1' },
  },
  {
    id: 'quadratic',
    title: 'Anisotropic quadratic (Liu and Wang 7.2)',
    description: 'A quadratic solution, with diffusion twice as strong along x as along y.',
    source: SIMPLIFIED,
    dimension: 2,
    problem: {
      exact: '3*x^2 + 2*x*y',
      diffusion: [
        ['2', '0'],
        ['0', '1'],
      ],
      convection: ['1', '1'],
      reaction: '1',
    },
  },
  {
    id: 'sine-saddle',
    title: 'Sine on a saddle (Liu and Wang 7.3)',
    description: 'Diffusion, convection and reaction together, with boundary data that are not zero.',
    source: SIMPLIFIED,
    dimension: 2,
    problem: { exact: 'sin(pi*x)*sin(pi*y) + x^2 - y^2', convection: ['1', '2'], reaction: '1' },
  },
  {
    id: 'variable-coefficients',
    title: 'Variable coefficients (Liu and Wang 7.4)',
    description: 'Every coefficient varies, and diffusion along y dies out on the left and bottom sides.',
    source: SIMPLIFIED,
    dimension: 2,
    domain: 'square',
    problem: {
      exact: 'sin(pi*x)*sin(pi*y)',
      diffusion: [
        ['x*y + 1', '0'],
        ['0', '3*x*y'],
      ],
      convection: ['x^3*y + x*y + 1', '3*x^2*y + x*y + 2'],
      reaction: 'x^4*y^2 + x*y + 1',
    },
  },
  {
    id: 'square-corner',
    title: 'Singular corner of the square',
    description: 'The gradient is infinite at the origin, so the energy error falls as h^(2/3) whatever the degree.',
    source: LOWEST_ORDER,
    dimension: 2,
    domain: 'square',
    problem: { exact: CORNER },
    regularity: 2 / 3,
  },
  {
    id: 'l-shape-corner',
    title: 'Re-entrant corner of the L-shape',
    description: 'The corner itself makes the gradient infinite, and only a graded mesh restores the full order.',
    dimension: 2,
    domain: 'l-shape',
    problem: { exact: CORNER },
    regularity: 2 / 3,
  },
  {
    id: 'slit-tip',
    title: 'Tip of a slit',
    description: 'At the tip the solution grows as √r, the strongest singularity that a corner can cause.',
    dimension: 2,
    domain: 'slit-square',
    problem: { exact: 'sqrt(r)*sin(theta/2)' },
    regularity: 1 / 2,
  },
  {
    id: 'boundary-layer',
    title: 'Boundary layer',
    description: 'The flow presses the solution against the right and top sides, into layers of width eps.',
    dimension: 2,
    leastN: 12,
    domain: 'square',
    problem: {
      exact: `${layer('x')}*${layer('y')}`,
      diffusion: 'eps',
      convection: ['1', '1'],
      parameters: { eps: 0.05 },
    },
  },
  {
    id: 'plume',
    title: 'Plume in a vortex (no known solution)',
    description: 'A rotating flow carries heat away from a small source, and no formula gives the temperature.',
    dimension: 2,
    leastN: 12,
    problem: {
      diffusion: 'eps',
      convection: ['0.5 - y', 'x - 0.5'],
      source: '10*exp(-100*((x - 0.75)^2 + (y - 0.5)^2))',
      parameters: { eps: 0.01 },
    },
  },
  {
    id: 'jump',
    title: 'Two materials',
    description:
      'Diffusion jumps at x = 0.5 and the solution has a kink there, which costs no order if the mesh fits it.',
    dimension: 2,
    leastN: 6,
    problem: {
      exact: 'sin(2*pi*x)*sin(pi*y)/(x < 0.5 ? 1 : kappa)',
      diffusion: 'x < 0.5 ? 1 : kappa',
      parameters: { kappa: 10 },
    },
  },
  {
    id: 'kellogg',
    title: 'Kellogg’s checkerboard',
    description: 'Four squares of two materials meet at the origin, where the solution behaves like r^0.1.',
    dimension: 2,
    domain: 'centred-square',
    problem: { exact: KELLOGG, diffusion: 'x*y > 0 ? cot(pi/40)^2 : 1' },
    regularity: 0.1,
  },
  {
    id: 'mixed-boundary',
    title: 'Dirichlet, Neumann and Robin',
    description: 'The flux is given on the right, a Robin condition on top, and the value on the other sides.',
    dimension: 2,
    domain: 'square',
    problem: {
      exact: 'exp(x)*sin(2*y) + x^2*y',
      boundary: [
        { where: 'right', type: 'neumann' },
        { where: 'top', type: 'robin', coefficient: '2' },
      ],
    },
  },
  {
    id: 'pure-neumann',
    title: 'Insulated square',
    description: 'With only fluxes given the solution is fixed up to a constant, and the one with zero mean is chosen.',
    dimension: 2,
    domain: 'square',
    problem: {
      exact: 'cos(pi*x)*cos(pi*y)',
      boundary: ['left', 'right', 'bottom', 'top'].map((where) => ({ where, type: 'neumann' })),
    },
  },
  {
    id: 'sine-3d',
    title: 'Sine in a cube',
    description: 'The Poisson equation in the unit cube, with a smooth solution that vanishes on all six sides.',
    source: LIFTING,
    dimension: 3,
    problem: { exact: 'sin(pi*x)*sin(pi*y)*sin(pi*z)' },
  },
  {
    id: 'tensor-3d',
    title: 'Every term in a cube',
    description: 'A variable diffusion tensor, convection and reaction act together on a smooth solution.',
    dimension: 3,
    problem: {
      exact: 'exp(x)*sin(2*y)*cos(z)',
      diffusion: [
        ['2', '0.5', '0'],
        ['0.5', '1 + z', '0'],
        ['0', '0', '1'],
      ],
      convection: ['1', 'z', '-1'],
      reaction: '1',
    },
  },
  {
    id: 'mixed-boundary-3d',
    title: 'Dirichlet, Neumann and Robin in a cube',
    description: 'The flux is given at the front and back, a Robin condition on top, and the value on the other sides.',
    dimension: 3,
    domain: 'cube',
    problem: {
      exact: 'exp(x)*sin(2*y)*cos(z)',
      boundary: [
        { where: 'front', type: 'neumann' },
        { where: 'back', type: 'neumann' },
        { where: 'top', type: 'robin', coefficient: '2' },
      ],
    },
  },
  {
    id: 'plume-3d',
    title: 'Rising plume (no known solution)',
    description: 'An updraught lifts heat from a source near the floor, and no formula gives the temperature.',
    dimension: 3,
    leastN: 6,
    problem: {
      diffusion: 'eps',
      convection: ['0', '0', '1'],
      source: '10*exp(-30*((x - 0.5)^2 + (y - 0.5)^2 + (z - 0.3)^2))',
      parameters: { eps: 0.1 },
    },
  },
];
