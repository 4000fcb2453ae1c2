import { ticks } from 'd3-array';
import { useMemo, useRef, type MouseEvent, type ReactNode } from 'react';
import type { SpectrumAnswer } from '../../../engine/inspect/answers';
import { useRegisterImage, type SavedImage } from '../../export/registry';
import { useCanvasTheme } from '../../ui/canvas-theme';
import { short } from '../../ui/format';
import { useSize } from '../../ui/use-size';

interface Props extends Pick<SpectrumAnswer, 'values' | 'bare'> {
  index: number;
  onChoose: (index: number) => void;
}

/** The eigenvalues on a logarithmic scale, with a line of their own for the zeros. */
export function SpectrumPlot({ values, bare, index, onChoose }: Props): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(host);
  const { rem } = useCanvasTheme();
  const image = useMemo(
    (): SavedImage => ({
      format: 'SVG',
      make: async () => (await import('./spectrum-svg')).spectrumAsSvg(host.current!, values, bare?.values),
    }),
    [values, bare],
  );
  useRegisterImage('Eigenvalues', image);
  const powers = [...values, ...(bare?.values ?? [])].filter((value) => value > 0).map(Math.log10);
  const low = powers.length > 0 ? Math.floor(Math.min(...powers)) : 0;
  const high = Math.max(low + 1, Math.ceil(Math.max(...powers)));
  const [left, top, zero] = [3.2 * rem, 0.6 * rem, height - 2 * rem];
  const pitch = (width - left) / values.length;
  const xOf = (i: number): number => left + (i + 0.5) * pitch;
  const yOf = (value: number): number =>
    value === 0 ? zero : top + ((zero - 1.8 * rem - top) * (high - Math.log10(value))) / (high - low);
  const radius = Math.max(1.5, Math.min(0.28 * rem, 0.35 * pitch));
  const choose = ({ currentTarget, clientX }: MouseEvent): void => {
    const i = Math.floor((clientX - currentTarget.getBoundingClientRect().left - left) / pitch);
    if (i >= 0 && i < values.length) onChoose(i);
  };
  const levels = [0, ...ticks(low, high, Math.min(5, high - low)).map((power) => 10 ** power)];
  return (
    <div ref={host} className="spectrum-plot">
      {width > 0 && (
        <svg
          role="img"
          aria-label={`${values.length} eigenvalues, up to ${short(values.at(-1) ?? 0, 3)}`}
          onClick={choose}
        >
          <rect className="chosen" x={xOf(index) - pitch / 2} width={Math.max(2, pitch)} height={zero + 0.6 * rem} />
          {levels.map((value) => (
            <g key={value} className={value === 0 ? 'grid axis' : 'grid'}>
              <path d={`M${left} ${yOf(value)}H${width}`} />
              <text x={left - 6} y={yOf(value)} textAnchor="end">
                {short(value, 1)}
              </text>
            </g>
          ))}
          {ticks(1, values.length, Math.min(values.length - 1, width / (3.5 * rem))).map((number) => (
            <text key={number} x={xOf(number - 1)} y={zero + 1.3 * rem} textAnchor="middle">
              {number}
            </text>
          ))}
          {bare?.values.map((value, i) => (
            <circle key={i} className="bare" cx={xOf(i)} cy={yOf(value)} r={1.45 * radius} />
          ))}
          {values.map((value, i) => (
            <circle key={i} cx={xOf(i)} cy={yOf(value)} r={radius} />
          ))}
        </svg>
      )}
    </div>
  );
}
