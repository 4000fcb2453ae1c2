import type { ReactNode } from 'react';
import { schemeOf } from '../../engine/methods';
import type { Report } from '../../engine/studies/report';
import { usePage } from '../state/page';
import { useReadings } from '../state/readings';
import { useResults } from '../state/results';
import { Section } from '../ui/Section';
import { Tex } from '../ui/Tex';
import { formatCount, formatError, formatSeconds, short } from '../ui/format';
import { normsToShow, normStyle } from './norms';

function Fact({ name, note, children }: { name: ReactNode; note?: string; children: string }): ReactNode {
  return (
    <tr>
      <th scope="row">{name}</th>
      <td>{children}</td>
      <td className="hint">{note}</td>
    </tr>
  );
}

function timeNote({ seconds, solver }: Report): string {
  const solving = solver.iterations ? `${solver.iterations} iterations` : 'solver';
  return `${solving} ${formatSeconds(seconds.solve)}`;
}

/** The numbers of the solution in the picture. */
export function RunFacts(): ReactNode {
  const report = useResults((results) => results.report);
  const isCurrent = useResults((results) => results.status === 'solved');
  const unknowns = useResults(({ shown }) => shown && schemeOf(shown.scenario.method).unknowns);
  const norms = usePage((page) => page.plot.norms);
  const { readings } = useReadings();
  if (!report) return null;
  const { mesh, seconds, chosenJ = [], cellUnknowns } = report;
  return (
    <Section title="In the picture">
      <table className={isCurrent ? 'facts' : 'facts stale'} aria-label="The solution in the picture">
        <tbody>
          <Fact name="Unknowns" note={cellUnknowns > 0 ? `+ ${formatCount(cellUnknowns)} eliminated` : undefined}>
            {formatCount(report.unknowns)}
          </Fact>
          <Fact name="Time" note={timeNote(report)}>
            {formatSeconds(seconds.total - seconds.errors)}
          </Fact>
          <Fact name="Cells" note={`h = ${report.h.toPrecision(3)}`}>
            {formatCount(mesh.cells)}
          </Fact>
          {chosenJ.map(({ j, cells, unsafe }) => (
            <Fact
              key={j}
              name={
                <>
                  with <Tex>{`\\weak{j} = ${j}`}</Tex>
                </>
              }
              note={unsafe > 0 ? `${formatCount(unsafe)} not safely stable` : undefined}
            >
              {formatCount(cells)}
            </Fact>
          ))}
          {normsToShow(report, norms).map((key) => (
            <Fact key={key} name={<Tex>{normStyle(key, unknowns).tex}</Tex>}>
              {formatError(report.errors[key]!)}
            </Fact>
          ))}
          {readings.map(
            (reading, i) =>
              reading &&
              !reading.profile && (
                <Fact
                  key={i}
                  name={reading.name}
                  note={reading.fault || reading.findings.length > 0 ? 'see Measure' : undefined}
                >
                  {reading.value === undefined ? '–' : short(reading.value, 6)}
                </Fact>
              ),
          )}
        </tbody>
      </table>
    </Section>
  );
}
