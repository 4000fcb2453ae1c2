import { useMemo, type ReactNode } from 'react';
import type { Table } from '../../engine/formats/write/table';
import type { StudySpec } from '../../engine/spec';
import type { SideFluxes } from '../../workers/measure';
import { useRegisterTable } from '../export/registry';
import { pictureWorker } from '../jobs/client';
import { useJob } from '../jobs/use-job';
import { useDimension, usePage } from '../state/page';
import { useSolved } from '../state/results';
import { NoticeBox } from '../ui/NoticeBox';
import { Section } from '../ui/Section';
import { Tex } from '../ui/Tex';
import { short } from '../ui/format';
import { addMeasure, removeMeasure } from './measures';

/** A flux below this share of all the others together is their round-off. */
const NOISE = 1e-9;

function cleaned({ sides }: SideFluxes, flux: number): number {
  return Math.abs(flux) <= NOISE * sides.reduce((total, side) => total + Math.abs(side.flux), 0) ? 0 : flux;
}

function sourceTeX(hasMoreTerms: boolean, kind?: StudySpec['kind']): string {
  const own = { steady: 'f', heat: 'f - m\\,\\partial_t u', wave: 'f - m\\,\\partial_t^2 u', modes: '\\lambda m u' }[
    kind ?? 'steady'
  ];
  const all = hasMoreTerms ? `${own} - \\mathbf b\\cdot\\nabla u - cu` : own;
  return `-\\textstyle\\int ${all.includes('-') ? `(${all})` : all}`;
}

function titleOf({ where, isInner }: SideFluxes['sides'][number]): string {
  return where ?? (isInner ? 'fixed faces inside' : 'other sides');
}

/** The flux through each side, and the balance of their sum with the source. */
export function FluxTable(): ReactNode {
  const solved = useSolved();
  const { value, fault, running } = useJob(pictureWorker, 'sideFluxes', solved);
  const measures = usePage((page) => page.scenario.measure) ?? [];
  const hasMoreTerms = usePage(({ scenario: { problem } }) =>
    [problem, ...(problem.regions ?? [])].some(({ convection, reaction }) => convection ?? reaction),
  );
  const dimension = useDimension();
  const kind = usePage((page) => page.scenario.study?.kind);
  const sum = value?.sides.reduce((total, { flux }) => total + flux, 0) ?? 0;
  const table = useMemo((): Table | undefined => {
    if (!value) return undefined;
    const rows = value.sides.map((side) => [
      titleOf(side) + (side.finding ? ' (no limit)' : ''),
      cleaned(value, side.flux),
    ]);
    return {
      columns: [{ name: 'side' }, { name: 'flux', tex: '\\oint A\\nabla u\\cdot n', style: 'significant', digits: 6 }],
      rows: [...rows, ['sum', cleaned(value, sum)], ['minus the source', cleaned(value, -value.source)]],
    };
  }, [value, sum]);
  useRegisterTable('Fluxes', table);
  const unbounded = value?.sides.find(({ finding }) => finding)?.finding;

  return (
    <Section title="Through the sides" tools={dimension === 2 && <span className="hint">per unit of thickness</span>}>
      {fault && <NoticeBox notice={fault} />}
      {value && !fault && (
        <table
          className={`table labelled flux-table${solved && !running ? '' : ' stale'}`}
          aria-label="Fluxes"
          aria-busy={running}
        >
          <thead>
            <tr>
              <th scope="col">Side</th>
              <th scope="col" colSpan={2}>
                <Tex>{'\\textstyle\\oint A\\nabla u\\cdot\\mathbf n'}</Tex>
                <span className="visually-hidden">Flux</span>
              </th>
              <th scope="col" title="Keep it as a measure, which studies follow and files hold">
                Keep
              </th>
            </tr>
          </thead>
          <tbody>
            {value.sides.map((side) => {
              const { where } = side;
              const flux = cleaned(value, side.flux);
              const kept = measures.findIndex((measure) => measure.flux === where);
              const stem = /[<>]/.test(titleOf(side)) ? 'flux' : `flux ${where}`;
              return (
                <tr key={titleOf(side)}>
                  <th scope="row" title={titleOf(side)}>
                    {titleOf(side)}
                  </th>
                  <td>{short(flux, 6)}</td>
                  <td className="hint">
                    {flux > 0 ? 'enters' : flux < 0 ? 'leaves' : ''}
                    {side.finding && <strong> (no limit)</strong>}
                  </td>
                  <td>
                    {where !== undefined && (
                      <input
                        type="checkbox"
                        aria-label={`Keep the flux through ${where}`}
                        checked={kept >= 0}
                        onChange={() => (kept >= 0 ? removeMeasure(kept) : addMeasure(stem, { flux: where }))}
                      />
                    )}
                  </td>
                </tr>
              );
            })}
          </tbody>
          <tfoot>
            <tr>
              <th scope="row">Sum</th>
              <td>{short(cleaned(value, sum), 6)}</td>
              <td colSpan={2} />
            </tr>
            <tr>
              <th scope="row">
                <Tex>{sourceTeX(hasMoreTerms, kind)}</Tex>
                <span className="visually-hidden">Minus the source</span>
              </th>
              <td>{short(cleaned(value, -value.source), 6)}</td>
              <td colSpan={2} className="hint">
                {cleaned(value, value.source) !== 0 && 'from the source'}
              </td>
            </tr>
          </tfoot>
        </table>
      )}
      {unbounded && !fault && <NoticeBox notice={unbounded} />}
      {value?.isConforming && (
        <p className="hint">
          A conforming element has only its gradient for a flux, so the two agree only as the mesh is refined.
        </p>
      )}
    </Section>
  );
}
