/** One JSON value that says what to solve. Links, lessons, saved files and the command line all use it. */
export interface Scenario {
  version: 1;
  mesh: MeshSpec;
  problem: ProblemSpec;
  method: MethodSpec;
  /** The default, "auto", factors the global system unless iterating is cheaper. */
  solver?: 'auto' | 'direct' | 'iterative';
  adapt?: AdaptSpec;
  quadrature?: QuadratureSpec;
  measure?: MeasureSpec[];
  /** Absent for the steady problem. */
  study?: StudySpec;
}

export type StudySpec = TimeStudy | ModesStudy;
export type TimeStudy = HeatStudy | WaveStudy;

interface Steps {
  /** Time runs from 0 to this, in equal steps. */
  end: number;
  steps: number;
  strokes?: Stroke[];
}

/** Adds m (∂u0/∂t, v0). */
export interface HeatStudy extends Steps {
  kind: 'heat';
  /** "tr-bdf2" by default. */
  stepper?: 'tr-bdf2' | 'euler' | 'crank-nicolson';
}

/** Adds m (∂²u0/∂t², v0). */
export interface WaveStudy extends Steps {
  kind: 'wave';
}

/** In the step that starts at or before `time`, adds amount · exp(−|x − at|² / radius²) to u, or to a wave's velocity. */
export interface Stroke {
  time: number;
  at: number[];
  radius: number;
  amount: number;
}

/** a(u, v) = λ (m u0, v0), with homogeneous boundary data. */
export interface ModesStudy {
  kind: 'modes';
  count: number;
  /** The one that is drawn, measured and adapted for, from 1. The lowest by default. */
  mode?: number;
}

export type MeshSpec = FamilyMesh | InlineMesh | FileMesh;

/** (0,1)², (−1,1)² without (0,1)×(−1,0), (−1,1)², that cut along the positive x-axis, and (0,1)³. */
export type NamedDomain = 'square' | 'l-shape' | 'centred-square' | 'slit-square' | 'cube';

/** A polygon's corners, or a circle. */
export type Ring = number[][] | { centre: number[]; radius: number };

export interface OutlineDomain {
  outline: Ring;
  holes?: Ring[];
}

/** A box is given by its lowest corner and its highest. */
export type Domain = NamedDomain | { box: number[][] } | OutlineDomain;

export interface FamilyMesh {
  family: string;
  /** Boxes along a unit length of a named domain, and along the longest side of any other. */
  n: number;
  domain?: Domain;
  /** For the random families; 1 by default. */
  seed?: number;
}

export interface InlineMesh {
  points: number[][];
  /** 0-based polygons (2D) or lists of faces (3D), in either orientation. */
  cells: number[][] | number[][][];
  /** Named parts of the boundary, or named faces inside the domain; each face is a list of its points. */
  boundaries?: { name: string; faces: number[][] }[];
  regions?: { name: string; cells: number[] }[];
  /** How many times to refine every cell. */
  refine?: number;
  /** `false` keeps coincident points apart, as the lips of a slit. `true` closes a slit without a finding. */
  weld?: boolean;
  /** A face further than this share of its size from planar is split into triangles: at most 10⁻⁴, the default. */
  warp?: number;
}

/** Command line only. */
export interface FileMesh {
  file: string;
  refine?: number;
  weld?: boolean;
  warp?: number;
}

/** The formulas of −∇·(A∇u) + b·∇u + cu = f. */
export interface EquationSpec {
  exact?: string;
  diffusion?: string | string[][];
  convection?: string[];
  reaction?: string;
  source?: string;
  /** m, in a study of heat, waves or modes; 1 by default. */
  capacity?: string;
  /** u and ∂u/∂t at t = 0; by default those of `exact`, or else 0. */
  initial?: string;
  initialRate?: string;
}

export interface ProblemSpec extends EquationSpec {
  /** "diffusion", the default. */
  equation?: string;
  dirichlet?: string;
  /** The last match wins, and the rest of the boundary is Dirichlet. */
  boundary?: BoundarySpec[];
  /** Formulas that replace the problem's own on some cells. The last match wins. */
  regions?: RegionSpec[];
  /** Each adds strength · δ to the source. */
  pointSources?: { at: number[]; strength: number }[];
  /** Named numbers that formulas may use. */
  parameters?: Record<string, number>;
}

export type BoundaryType = 'dirichlet' | 'neumann' | 'robin';

export interface BoundarySpec {
  /** A name of faces, a condition on a face's centre, or several of these joined by "or", "and" and "not". */
  where: string;
  type: BoundaryType;
  value?: string;
  /** Robin only: A∇u·n + coefficient·u = value; 1 by default. */
  coefficient?: string;
}

export interface RegionSpec extends EquationSpec {
  /** A region's name, or a condition on a cell's centre. */
  where: string;
}

/** Which of the numbers a method takes, and their defaults, is said by its definition. */
export interface MethodSpec {
  name: string;
  k?: number;
  l?: number;
  j?: number | 'auto';
  rho?: number;
  power?: number;
  kappa?: number;
  upwind?: boolean;
  /** Multiplies the stabilizer by the diffusion, so that units do not matter. */
  weighted?: boolean;
}

export interface AdaptSpec {
  /** Refine until the global system has at least this many unknowns. */
  unknowns: number;
  /** The share of the squared estimate that Dörfler's marking covers. */
  fraction?: number;
}

/** Deliberately coarse rules, to repeat tables that were computed with them. */
export interface QuadratureSpec {
  /** Gauss points an edge in Qb u and Qb g. */
  face?: number;
  /** Take coefficients and source by the one-point rule. */
  cell?: 'centroid';
  /** Take the source at the corners of the simplices about each cell's centre. */
  load?: 'vertices';
}

/** A number to take from the solution. It has one of `at`, `line`, `integral`, `flux`, `max` and `min`. */
export interface MeasureSpec {
  name: string;
  at?: number[];
  /** Its two ends. */
  line?: number[][];
  /** The formula to take at a point or along a line; the solution by default. */
  of?: string;
  /** How many points a line has, ends included; 101 by default. */
  points?: number;
  integral?: string;
  /** Where to integrate, if not over the whole domain: a name or a condition. */
  region?: string;
  boundary?: string;
  /** The faces through which to take the outward flux: a name or a condition. */
  flux?: string;
  max?: string;
  min?: string;
}

/** By their names. A line gives a list, with null where it leaves the domain. */
export type Measures = Record<string, number | (number | null)[]>;
