import { useState, type ReactNode } from 'react';
import type { Picture, Range } from '../../engine/picture/picture';
import { isDrawable, type TypedRange, type ViewSpec } from '../../engine/picture/view';
import { scaleOf, typedRange } from '../picture/value-scale';
import { NumberInput } from '../ui/NumberInput';

/** To a thousandth of the range's width, or finer. */
function rounded([min, max]: Range): Range {
  const exponent = Math.floor(Math.log10(max - min)) - 3;
  const round = (value: number, toWhole: (x: number) => number): number =>
    Number(`${toWhole(Number((value / 10 ** exponent).toFixed(3)))}e${exponent}`);
  // Outwards, so that the end which is left alone cuts nothing off.
  return [round(min, Math.floor), round(max, Math.ceil)];
}

interface Props {
  picture: Picture;
  view: ViewSpec;
  onChange(range: TypedRange | undefined): void;
}

/** The two ends of the colour bar. Give it the picture's subject as its key. */
export function RangeFields({ picture, view, onChange }: Props): ReactNode {
  // One end may pass the other on the way to a new range, so a refused pair stays in the fields.
  const [refused, setRefused] = useState<Range>();
  const typed = typedRange(picture, view);
  const [min, max] = refused ?? typed ?? rounded(scaleOf(picture, view).colourRange);
  const propose = (ends: Range): void => {
    const range = { subject: picture.subject, min: ends[0], max: ends[1] };
    setRefused(isDrawable(range) ? undefined : ends);
    if (isDrawable(range)) onChange(range);
  };
  const reset = (): void => {
    setRefused(undefined);
    if (typed) onChange(undefined);
  };
  return (
    <div className="range-fields" role="group" aria-label="Range">
      <span>Range</span>
      <NumberInput label="Low end of the range" value={min} onChange={(value) => propose([value, max])} />
      <span>to</span>
      <NumberInput label="High end of the range" value={max} onChange={(value) => propose([min, value])} />
      {(typed || refused) && (
        <button className="button" aria-label="Automatic range" onClick={reset}>
          Automatic
        </button>
      )}
      {refused && (
        <p role="alert">
          {min < max ? 'This range is too narrow or too wide to draw.' : 'The low end must be less than the high end.'}
        </p>
      )}
    </div>
  );
}
