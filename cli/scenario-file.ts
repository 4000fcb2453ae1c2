import { existsSync } from 'node:fs';
import { dirname, extname, isAbsolute, join } from 'node:path';
import { inputError } from '../engine/fault';
import { readJson } from '../engine/formats/json';
import { PARTS } from '../engine/formats/read/detect';
import { readMesh } from '../engine/formats/read-mesh';
import { decodeText } from '../engine/formats/text';
import { compileProblem } from '../engine/problem/compile';
import { dimensionOf, parseScenario } from '../engine/scenario/parse';
import type { InlineMesh, Scenario } from '../engine/spec';
import { checkSize } from '../engine/studies/size-limit';
import { readInput } from './files';

interface LoadedScenario {
  /** With any mesh file read into it. */
  scenario: Scenario;
  /** Every file that was read. */
  paths: string[];
  /** What was mended in the mesh file. */
  notes: string[];
  /** The time that reading the mesh file took. */
  meshSeconds: number;
}

const COMPANIONS = PARTS.map((part) => `.${part}`);

/** A .node or .ele file comes with the others of its name, whose extensions may be in either case. */
function withCompanions(path: string): string[] {
  const extension = extname(path);
  if (!COMPANIONS.includes(extension.toLowerCase())) return [path];
  const stem = path.slice(0, -extension.length);
  const others = COMPANIONS.filter((other) => other !== extension.toLowerCase()).flatMap(
    (other) => [other, other.toUpperCase()].map((spelling) => stem + spelling).find(existsSync) ?? [],
  );
  return [path, ...others];
}

function readScenario(path: string): Scenario {
  const { bytes } = readInput(path, '');
  if (extname(path).toLowerCase() !== '.json' && /^\s*[^\s{]/.test(decodeText(bytes.subarray(0, 256)))) {
    const advice = `If it is a mesh, name it in one: "mesh": { "file": ${JSON.stringify(path)} }`;
    throw inputError('', `${path} is not a scenario, which is JSON and starts with "{". ${advice}.`);
  }
  return parseScenario(readJson(path, bytes));
}

/** Refuses a mesh that is too large for the scenario even unrefined. The solve checks the rest. */
function checkFits(scenario: Scenario, mesh: InlineMesh): void {
  const unrefined = parseScenario({ ...scenario, mesh, adapt: undefined });
  checkSize(
    unrefined,
    mesh,
    compileProblem(unrefined.problem, dimensionOf(unrefined), { study: unrefined.study, time: 0 }),
  );
}

export function loadScenario(path: string): LoadedScenario {
  const scenario = readScenario(path);
  if (!('file' in scenario.mesh)) return { scenario, paths: [path], notes: [], meshSeconds: 0 };

  const start = performance.now();
  const { file, refine, weld, warp } = scenario.mesh;
  const meshPaths = withCompanions(isAbsolute(file) ? file : join(dirname(path), file));
  const { spec, ownNotes } = readMesh(
    meshPaths.map((meshPath) => readInput(meshPath, 'mesh.file')),
    { weld, admit: (mesh) => checkFits(scenario, mesh) },
  );
  return {
    scenario: { ...scenario, mesh: { ...spec, refine, warp } },
    paths: [path, ...meshPaths],
    notes: ownNotes,
    meshSeconds: (performance.now() - start) / 1000,
  };
}
