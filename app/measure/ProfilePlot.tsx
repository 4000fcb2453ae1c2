import type { Data } from 'plotly.js';
import { useCallback, useMemo, type ReactNode } from 'react';
import type { Table } from '../../engine/formats/write/table';
import type { Curve, Profile } from '../../engine/picture/profile';
import { useRegisterTable } from '../export/registry';
import { Plot, type Figure, type PlotTheme } from '../ui/Plot';
import { plainText } from '../ui/plot-look';

const COLOURS: Partial<Record<Curve['name'], string>> = { lifted: 'lifted', exact: 'exact', ub: 'ub' };

function traceOf({ name, label, distances, values }: Curve, { colour, fontSize }: PlotTheme): Data {
  const color = colour(COLOURS[name] ?? 'u0');
  const isFaint = name === 'exact' || name === 'lifted';
  return {
    type: 'scatter',
    name: label.replace(/_(.)/g, '<sub>$1</sub>'),
    x: distances,
    y: values,
    mode: name === 'ub' ? 'markers' : 'lines',
    hoverinfo: 'x+y',
    line: { color, width: fontSize / (isFaint ? 11 : 5.5), dash: name === 'exact' ? 'dot' : 'solid' },
    marker: { color, size: fontSize * (values.length > 40 ? 0.25 : 0.5) },
  };
}

export function ProfilePlot({ name, of, profile }: { name: string; of?: string; profile: Profile }): ReactNode {
  const figure = useCallback(
    (theme: PlotTheme): Figure => {
      const standoff = 0.3 * theme.fontSize;
      return {
        data: profile.curves.map((curve) => traceOf(curve, theme)),
        layout: {
          showlegend: of === undefined,
          legend: { orientation: 'h', x: 0, y: 1, yanchor: 'bottom', itemclick: false, itemdoubleclick: false },
          xaxis: {
            range: [-0.02 * profile.length, 1.02 * profile.length],
            exponentformat: 'power',
            title: { text: `Distance along ${plainText(name)}`, standoff },
          },
          yaxis: { automargin: true, exponentformat: 'power', title: { text: plainText(of ?? 'u'), standoff } },
        },
      };
    },
    [name, of, profile],
  );
  const table = useMemo(
    (): Table => ({
      columns: [
        { name: 'curve' },
        { name: 'distance', style: 'significant', digits: 6 },
        { name: 'value', style: 'significant', digits: 6 },
      ],
      rows: profile.curves.flatMap(({ label, distances, values }) =>
        distances.flatMap((distance, i) => (distance === null ? [] : [[of ?? label, distance, values[i]]])),
      ),
    }),
    [of, profile],
  );
  useRegisterTable(`Profile along ${name}`, table);
  return <Plot isLive label={`The profile along ${name}, with a piece in each cell`} figure={figure} />;
}
