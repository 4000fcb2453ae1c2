import { useMemo, useState, type ReactNode } from 'react';
import type { Range } from '../../engine/picture/picture';
import type { ViewSpec } from '../../engine/picture/view';
import type { Balance } from '../../workers/explore';
import { pictureWorker } from '../jobs/client';
import { useJob } from '../jobs/use-job';
import { PictureView } from '../picture';
import { changeExplore, setView, usePage } from '../state/page';
import { useIsUnsolved, useSolved } from '../state/results';
import { short } from '../ui/format';
import { NoticeBox } from '../ui/NoticeBox';
import { Tex } from '../ui/Tex';
import { titleOf } from '../export/titles';

function Verdict({ balance }: { balance: Balance }): ReactNode {
  const { isRoundOff, isConforming, largestImbalance, largestFlux } = balance;
  return (
    <p className="explanation" role="status">
      <strong>{isRoundOff ? 'Every cell balances, to round-off.' : 'The cells do not balance.'}</strong> The largest
      imbalance is {short(largestImbalance, 3)}, and the largest flux through a face {short(largestFlux, 3)}.{' '}
      {!isRoundOff && isConforming && 'A conforming element’s flux jumps across faces, so their mean is taken.'}
    </p>
  );
}

export function FluxBalance(): ReactNode {
  const solved = useSolved();
  const scenario = usePage((page) => page.scenario);
  const pageView = usePage((page) => page.view);
  const view = useMemo(
    (): ViewSpec => ({
      ...pageView,
      mode2d: 'flat',
      mode3d: 'plane',
      layers: { mesh: true, ub: false, exact: false, gradient: false },
    }),
    [pageView],
  );
  const input = useMemo(() => solved && { ...solved, view }, [solved, view]);
  const { value, fault, running } = useJob(pictureWorker, 'drawBalance', input);
  const [isMagnified, setMagnified] = useState(false);
  // On a scale of its own, round-off would look like a finding.
  const flux = value?.isRoundOff && !isMagnified ? value.largestFlux : 0;
  const range: Range | undefined = flux > 0 ? [-flux, flux] : undefined;
  if (useIsUnsolved()) return <p className="hint">The fluxes are shown once the scenario has a solution.</p>;
  if (fault && input && !running) return <NoticeBox notice={fault} />;
  return (
    <div className={running || !input ? 'filling stale' : 'filling'} aria-busy={running}>
      <h2>{titleOf(scenario)}</h2>
      <p className="explanation">
        What leaves a cell, less what arises in it: <Tex>{'r_T=\\int_{\\partial T}q_h\\cdot n-\\int_T f'}</Tex>, with
        one flux a face. Convection and reaction count with <Tex>f</Tex>. The flux through each side of the domain is
        under{' '}
        <button className="button quiet in-text" onClick={() => changeExplore({ tool: 'measure' })}>
          Measure
        </button>
        .
      </p>
      <div className="explore-picture">
        <PictureView
          picture={value?.picture}
          view={view}
          range={range}
          onViewChange={({ plane }) => setView({ ...pageView, plane })}
        />
      </div>
      {value && <Verdict balance={value} />}
      {value?.isRoundOff && (
        <label className="row">
          <input type="checkbox" checked={isMagnified} onChange={(event) => setMagnified(event.target.checked)} />
          Magnify the round-off
        </label>
      )}
    </div>
  );
}
