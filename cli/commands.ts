// The entry of the script that `precompiled.ts` loads.
import { faultOf, type Fault } from '../engine/fault';
import type { ConvergeCall, SolveCall } from './arguments';
import { runConverge } from './converge';
import { runSolve } from './solve';

/** Returns what to print, or the fault: this script has a ScenarioError of its own, which its caller would not know. */
export function compute(call: SolveCall | ConvergeCall): string | Fault {
  try {
    return call.command === 'solve' ? runSolve(call) : runConverge(call);
  } catch (error) {
    return faultOf(error);
  }
}
