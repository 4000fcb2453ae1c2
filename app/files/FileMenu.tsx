import { useState, type ReactNode } from 'react';
import { writeLatex } from '../../engine/formats/write/latex';
import { writeCsv } from '../../engine/formats/write/table';
import type { ResultFormat } from '../../workers/files';
import { plotAsSvg } from '../export/plot-svg';
import { stagePicture, useImages, useTables } from '../export/registry';
import { save, saveScenario } from '../export/save';
import { settingsOf } from '../export/titles';
import { pictureWorker } from '../jobs/client';
import { useDimension, usePage } from '../state/page';
import { useResults } from '../state/results';
import { Dialog } from '../ui/Dialog';
import './files.css';
import { pickFiles } from './receive';

interface RowProps {
  title: string;
  note?: string;
  /** By the format's name; false while there is nothing to save. */
  formats: Record<string, (() => void) | false>;
}

function Row({ title, note, formats }: RowProps): ReactNode {
  return (
    <li>
      <span>
        {title} <span className="hint">{note}</span>
      </span>
      {Object.entries(formats).map(([format, run]) => (
        <button
          key={format}
          className="button"
          aria-label={`${title} as ${format}`}
          disabled={!run}
          onClick={run || undefined}
        >
          {format}
        </button>
      ))}
    </li>
  );
}

function ResultRows({ hasStage, onClose }: { hasStage: boolean; onClose: () => void }): ReactNode {
  const scenario = usePage((page) => page.scenario);
  const dimension = useDimension();
  // An earlier picture stays on the page after a fault, but is not this scenario's to save.
  const shown = useResults((results) => (results.shown?.scenario === scenario ? results.shown : undefined));
  const id = shown?.id;
  const result = (name: string, format: ResultFormat): (() => void) | false =>
    id !== undefined && (() => save(`wg-${name}.${format}`, () => pictureWorker.run('writeResult', { id, format })));
  const clip = (): void => {
    onClose();
    void save('wg-clip.gif', async () => (await import('./clip')).makeClip(), false);
  };
  const picture = (): Promise<void> => save('wg-picture.png', () => stagePicture.current!.toPng());
  return (
    <>
      {hasStage && <Row title="Picture" formats={{ PNG: shown !== undefined && picture }} />}
      <Row
        title="Mesh"
        note={dimension === 3 ? 'in 2D only' : ''}
        formats={{ SVG: dimension === 2 && result('mesh', 'svg') }}
      />
      <Row title="Solution" note="for ParaView" formats={{ VTU: !shown?.singular && result('solution', 'vtu') }} />
      <Row
        title="Face values"
        note="for ParaView"
        formats={{ VTU: !shown?.singular && Boolean(shown?.picture.layers.ub) && result('solution', 'faces.vtu') }}
      />
      {shown?.frame && hasStage && (
        <Row
          title="Clip"
          note={shown.frame.eigenvalues ? 'of one swing' : 'of the whole run'}
          formats={{ GIF: clip }}
        />
      )}
      {shown?.frame && (
        <Row
          title="Series"
          note={`for ParaView: ${shown.frame.eigenvalues ? 'the modes' : 'the times so far'}`}
          formats={{
            PVD: id !== undefined && (() => save('wg-series.zip', () => pictureWorker.run('writeSeries', { id }))),
          }}
        />
      )}
      <Row title="Global matrix" formats={{ 'Matrix Market': !shown?.singular && result('matrix', 'mtx') }} />
    </>
  );
}

function fileName(title: string): string {
  return `wg-${title.toLowerCase().replace(/[^a-z\d]+/g, '-')}`;
}

export default function FileMenu({ onClose }: { onClose: () => void }): ReactNode {
  const [plots] = useState(() => [...document.querySelectorAll<HTMLElement>('.plot.js-plotly-plot')]);
  const [hasStage] = useState(() => stagePicture.current !== null);
  const place = usePage((page) => page.place);
  const tables = Object.entries(useTables());
  const images = Object.entries(useImages());
  const solved = useResults(({ shown }) => shown?.scenario);
  const open = (): void => {
    onClose();
    pickFiles();
  };
  return (
    <Dialog title="Files" className="file-menu" onClose={onClose}>
      <button className="button primary" onClick={open}>
        Open a mesh or a scenario…
      </button>
      <p className="hint">
        Or drop it on the page: Gmsh, VTU, VTK, FVCA, RF, Triangle, TetGen, FreeFEM, Medit, MATLAB, OFF, OBJ or a saved
        scenario. It stays on your machine.
      </p>
      <h3>Save</h3>
      <ul>
        <Row title="Scenario" note="with its mesh" formats={{ JSON: saveScenario }} />
        {(hasStage || place === 'playground') && <ResultRows hasStage={hasStage} onClose={onClose} />}
        {images.map(([title, image]) => {
          if (!image) return null;
          const run = (): Promise<void> => save(`${fileName(title)}.${image.format.toLowerCase()}`, image.make);
          return <Row key={title} title={title} formats={{ [image.format]: run }} />;
        })}
        {plots.map((plot, i) => {
          const title = plots.length > 1 ? `Plot ${i + 1}` : 'Plot';
          const SVG = (): Promise<void> => save(`${fileName(title)}.svg`, () => plotAsSvg(plot));
          return <Row key={title} title={title} formats={{ SVG }} />;
        })}
        {tables.map(([title, table]) => {
          if (!table) return null;
          const CSV = (): Promise<void> => save(`${fileName(title)}.csv`, () => writeCsv(table));
          const caption = `${title}. ${solved ? settingsOf(solved) : ''}`;
          const LaTeX = (): Promise<void> =>
            save(`${fileName(title)}.tex`, () => writeLatex({ caption, ...(table.printed ?? table) }));
          return <Row key={title} title={title} formats={{ CSV, LaTeX }} />;
        })}
      </ul>
    </Dialog>
  );
}
