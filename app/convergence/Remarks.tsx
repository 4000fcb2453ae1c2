// What a reader needs to know to trust the table of rates, or to see why it is not as promised.
import type { ReactNode } from 'react';
import type { Scenario } from '../../engine/spec';
import { isOwn } from '../scenario/edits';
import { Tex } from '../ui/Tex';
import { formatOrder } from '../ui/format';
import { fallsShort, regularityOf, type Curve } from './curves';
import type { Level } from './study';

interface Props {
  scenario: Scenario;
  levels: Level[];
  curves: Curve[];
}

function Shortfall(): ReactNode {
  return (
    <p className="hint">
      The rates fall short. The theory needs a smooth <Tex>u</Tex> which solves the problem, and a mesh that resolves
      its layers and has edges along any jump in <Tex>A</Tex>.
    </p>
  );
}

function OnRates({ scenario, curves }: Omit<Props, 'levels'>): ReactNode {
  const regularity = regularityOf(scenario);
  if (!curves[0].key) {
    return (
      <p className="hint">
        With no exact solution there is no error to measure. The change in <Tex>{'\\|u_0\\|'}</Tex> from one mesh to the
        next still shows whether the solution settles; one number can settle faster than the whole. Add a probe or a
        flux under Measure, and the study follows that.
      </p>
    );
  }
  if (curves.every(({ entries }) => entries.every(({ isRoundOff }) => isRoundOff))) {
    return <p className="hint">All is round-off: the method reproduces this solution exactly.</p>;
  }
  if (regularity !== undefined) {
    return (
      <p className="hint">
        The solution falls just short of <Tex>{`H^{1+${formatOrder(regularity)}}`}</Tex>, which caps the rates.
        {isOwn(scenario.mesh) && ' On a domain of your own, the rate in L² depends on its corners too.'}
      </p>
    );
  }
  if (curves.every(({ promised }) => promised === undefined)) {
    return <p className="hint">No rate is promised for these settings.</p>;
  }
  return fallsShort(curves, 0.6) && <Shortfall />;
}

export function Remarks({ scenario, levels, curves }: Props): ReactNode {
  const halves = levels.slice(1).every(({ h }, i) => Math.abs(levels[i].h / h - 2) < 0.02);
  return (
    <>
      <OnRates scenario={scenario} curves={curves} />
      {curves[0].key && !halves && (
        <p className="hint" title="The cells’ mean diameter, which does not halve exactly on these meshes">
          Rates in <i>h</i> = {levels.map(({ h }) => h.toPrecision(3)).join(', ')}
        </p>
      )}
    </>
  );
}
