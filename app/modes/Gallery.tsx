import { useEffect, useMemo, useRef, type ReactNode } from 'react';
import type { Table } from '../../engine/formats/write/table';
import type { Thumbnails } from '../../engine/picture/thumbnails';
import { knownEigenvalues } from '../../engine/studies/known-eigenvalues';
import { useRegisterTable } from '../export/registry';
import { pictureWorker } from '../jobs/client';
import { useJob } from '../jobs/use-job';
import { colourTable, mapOffset } from '../picture/colours';
import { chooseMode } from '../scenario/studies';
import { prefersStillness, usePlayer } from '../state/player';
import { useResults } from '../state/results';
import { Section } from '../ui/Section';
import { short } from '../ui/format';

const PIXELS = 112;

function Thumbnail({ width, height, values }: Omit<Thumbnails, 'images'> & { values: Float32Array }): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const [image, colours] = [new ImageData(width, height), colourTable('diverging')];
    values.forEach((value, p) => {
      const at = mapOffset((1 + value) / 2);
      if (!Number.isNaN(value)) image.data.set(colours.subarray(at, at + 4), 4 * p);
    });
    canvas.current!.getContext('2d')?.putImageData(image, 0, 0);
  }, [width, height, values]);
  return <canvas ref={canvas} width={width} height={height} />;
}

/** The lowest modes. A press opens one large, and sets it swinging. */
export function Gallery(): ReactNode {
  const id = useResults(({ shown }) => (shown?.frame?.eigenvalues ? shown.id : undefined));
  const frame = useResults(({ shown }) => shown?.frame);
  const scenario = useResults(({ shown }) => shown?.scenario);
  const isSolid = useResults(({ shown }) => shown?.picture.dimension === 3);
  const isStale = useResults(({ status }) => status === 'solving' || status === 'failed');
  const input = useMemo(() => (id === undefined ? null : { id, size: PIXELS }), [id]);
  const { value, running } = useJob(pictureWorker, 'modeThumbnails', input);
  const eigenvalues = frame?.eigenvalues;
  const table = useMemo((): Table | undefined => {
    if (!eigenvalues || !scenario) return undefined;
    const known = knownEigenvalues(scenario);
    const names = known.length > 0 ? ['eigenvalue', 'known'] : ['eigenvalue'];
    return {
      columns: [{ name: 'mode' }, ...names.map((name) => ({ name, style: 'significant' as const, digits: 8 }))],
      rows: eigenvalues.map((own, i) => [i + 1, own, known[i] ?? null].slice(0, 1 + names.length)),
    };
  }, [eigenvalues, scenario]);
  useRegisterTable('Eigenvalues', table);
  const open = (mode: number): void => {
    chooseMode(mode);
    usePlayer.setState({ isPlaying: !prefersStillness() });
  };
  return (
    <Section title="Modes" tools={isSolid && <span className="hint">cut a little above the middle</span>}>
      <div className={isStale ? 'gallery stale' : 'gallery'} role="group" aria-label="Modes" aria-busy={running}>
        {eigenvalues?.map((eigenvalue, i) => (
          <button
            key={i}
            aria-label={`Mode ${i + 1}, eigenvalue ${short(eigenvalue, 5)}`}
            aria-pressed={i === frame!.index}
            onClick={() => open(i + 1)}
          >
            <span>{value?.images[i] && <Thumbnail {...value} values={value.images[i]} />}</span>
            {short(eigenvalue, 5)}
          </button>
        ))}
      </div>
    </Section>
  );
}
