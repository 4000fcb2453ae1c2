import { pointOf } from '../../analysis/checks/face-samples';
import { ruleOn } from '../../basis/quadrature';
import type { Finding } from '../../fault';
import { nameOfPoint } from '../../formula/sampler';
import { tolerantSampler } from '../../integrate/sampling';
import { rewrite } from '../../problem/formula-findings';
import { forEachBatch } from '../../system/batches';
import type { Task } from '../../task';
import type { Model, Setup } from '../model';

/** Constants are typed to a few digits. */
const TOLERANCE = 1e-4;

/** Whether given initial data are those of the exact solution. */
export function* checkStart({ discretization, problem }: Model, { formulas, scenario }: Setup): Task<Finding[]> {
  const findings: Finding[] = [];
  for (const { region, given, needed } of formulas.givenTwice) {
    const sample = tolerantSampler([given.formula, needed.formula]);
    let [size, worst] = [0, { gap: 0, point: [0], own: 0, other: 0 }];
    yield* forEachBatch(discretization.space, problem, 'Checking the exact solution', ({ cut }) => ({
      points: ruleOn(cut, 2).points,
      visit: ({ cells, points }) => {
        if (problem.equationOfCell[cells[0]] !== region) return;
        const [owns, others] = sample(points);
        owns.forEach((own, p) => {
          const gap = Math.abs(own - others[p]);
          size = Math.max(size, Math.abs(others[p]) || 0);
          if (gap > worst.gap) worst = { gap, point: pointOf(points, p), own, other: others[p] };
        });
      },
    }));
    // sin π is 0 only to round-off.
    if (worst.gap <= TOLERANCE * size + 1e-14) continue;
    const message =
      `The exact solution contradicts the initial data: at ${nameOfPoint(worst.point)} it gives ${+worst.other.toPrecision(4)}, ` +
      `but ${+worst.own.toPrecision(4)} is given. So the errors mean nothing. Correct either, or leave the value out to have it derived.`;
    const remedies = [{ label: 'Derive it from u', change: rewrite(scenario.problem, given.field, undefined) }];
    findings.push({ code: 'not-a-solution', field: given.field, message, remedies });
  }
  return findings;
}
