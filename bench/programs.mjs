// Runs our command line and the programs that it is compared with, each in a fresh process on one thread.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const folder = mkdtempSync(join(tmpdir(), 'wg-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true }));

// OpenBLAS is left to pick its best kernels.
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('OPENBLAS_')));
Object.assign(env, { OPENBLAS_NUM_THREADS: '1', OMP_NUM_THREADS: '1', OMP_THREAD_LIMIT: '1' });
env.FF_LOADPATH ??= '/usr/lib/freefem++';

function run(command, args) {
  return execFileSync(command, args, { env, encoding: 'utf8', stdio: ['ignore', 'pipe', 'pipe'] });
}

/** A program that is missing costs its ratio, not the run. */
function optional(packages, measure) {
  try {
    return measure();
  } catch (error) {
    console.error(`No baseline (it needs Debian's ${packages}): ${error.message.split('\n')[0]}`);
    return undefined;
  }
}

export function median(values) {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}

export function sineScenario(family, n, method, dimension = 2) {
  const exact = `sin(pi*x)*sin(pi*y)${dimension === 3 ? '*sin(pi*z)' : ''}`;
  return { version: 1, mesh: { family, n }, problem: { exact }, method };
}

/** The output of `solve --json`, and the process's peak memory in bytes. */
export function solveFresh(scenario, flags = []) {
  const file = join(folder, 'scenario.json');
  writeFileSync(file, JSON.stringify(scenario));
  const hook = join(folder, 'peak.cjs');
  // Linux only. The portable maxRSS would start from the size of this process, which the new one is forked from.
  const peakOfProcess = String.raw`/VmHWM:\s*(\d+)/.exec(require('fs').readFileSync('/proc/self/status', 'utf8'))[1]`;
  writeFileSync(hook, `process.on('exit', () => console.log('\\npeak ' + ${peakOfProcess}));`);
  const [json, peak] = run(process.execPath, ['-r', hook, 'dist/cli.js', 'solve', file, '--json', ...flags]).split(
    '\npeak ',
  );
  return { ...JSON.parse(json), bytes: 1024 * Number(peak) };
}

/** A function that times CHOLMOD on the scenario's matrix. */
export function cholmodOn(scenario) {
  return optional('gcc, libsuitesparse-dev and libopenblas-dev', () => {
    const [program, matrix] = [join(folder, 'cholmod'), join(folder, 'matrix.mtx')];
    if (!existsSync(program)) run('gcc', ['-O2', 'bench/cholmod.c', '-lcholmod', '-o', program]);
    solveFresh(scenario, ['--matrix', matrix]);
    return () => Number(run(program, [matrix]));
  });
}

/**
 * A function that times FreeFEM from meshing to the L² error, as our `seconds.total`, with its default solver and the
 * lowest rules that keep the element's accuracy.
 */
export function freefemOn(k, n) {
  const script = join(folder, 'poisson.edp');
  const [form, error] = k === 2 ? ['qf5pT', 'qf7pT'] : ['qf9pT', 'qf11pT'];
  writeFileSync(
    script,
    `load "Element_P4"
    load "qf11to25"
    real start = clock();
    mesh Th = square(${n}, ${n});
    fespace Vh(Th, P${k});
    Vh u, v;
    func exact = sin(pi*x)*sin(pi*y);
    solve poisson(u, v)
      = int2d(Th, qft=${form})(dx(u)*dx(v) + dy(u)*dy(v))
      - int2d(Th, qft=${form})(2*pi^2*exact*v) + on(1, 2, 3, 4, u=0);
    real l2 = sqrt(int2d(Th, qft=${error})((u - exact)^2));
    cout << "result " << clock() - start << " " << l2 << endl;`,
  );
  const seconds = () => Number(/^result (\S+)/m.exec(run('FreeFem++', ['-nw', '-v', '0', script]))[1]);
  return optional('freefem++ and libfreefem++', () => seconds() && seconds);
}

const FREEFEM_STUDIES = {
  heat: `varf step(u, v) = int2d(Th, qft=qf5pT)(1000*u*v + dx(u)*dx(v) + dy(u)*dy(v)) + on(1, 2, 3, 4, u=0);
    matrix A = step(Vh, Vh, solver="CHOLMOD", sym=1, positive=1), M = mass(Vh, Vh);
    Vh u = sin(pi*x)*sin(pi*y);
    for (int i = 0; i < 100; i++) { real[int] b = M*u[]; b *= 1000; u[] = A^-1*b; }
    real answer = u(0.5, 0.5);`,
  modes: `varf stiffness(u, v) = int2d(Th, qft=qf2pT)(dx(u)*dx(v) + dy(u)*dy(v)) + on(1, 2, 3, 4, u=0);
    matrix A = stiffness(Vh, Vh, solver="CHOLMOD", sym=1, positive=1), M = mass(Vh, Vh, solver=CG);
    real[int] values(10);
    Vh[int] modes(10);
    EigenValue(A, M, sym=true, sigma=0, value=values, vector=modes, tol=1e-7);
    real answer = values.max;`,
};

/** A function that times FreeFEM on a study with P2 and n = 128. It factors its matrix once, by CHOLMOD, its fastest solver here. */
export function freefemStudy(kind) {
  const script = join(folder, `${kind}.edp`);
  writeFileSync(
    script,
    `real start = clock();
    mesh Th = square(128, 128);
    fespace Vh(Th, P2);
    varf mass(u, v) = int2d(Th, qft=qf5pT)(u*v);
    ${FREEFEM_STUDIES[kind]}
    cout << "result " << clock() - start << " " << answer << endl;`,
  );
  const right = kind === 'heat' ? (1 + 2e-3 * Math.PI ** 2) ** -100 : 17 * Math.PI ** 2;
  const seconds = () => {
    const [, time, answer] = /^result (\S+) (\S+)/m.exec(run('FreeFem++', ['-nw', '-v', '0', script])).map(Number);
    if (!(Math.abs(answer / right - 1) < 1e-4)) throw new Error(`FreeFEM gave ${answer}, not ${right}.`);
    return time;
  };
  return optional('freefem++ and libfreefem++', () => seconds() && seconds);
}
