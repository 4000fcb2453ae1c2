import { useId, type CSSProperties, type ReactNode } from 'react';
import { NumberInput } from './NumberInput';
import { nearestStop, type Stops } from './stops';
import { Tex } from './Tex';

interface Props {
  /** In words: "Degree in the cells". */
  title: string;
  /** In TeX. */
  symbol: string;
  stops: Stops;
  value: number;
  /** Shown in place of the value. */
  text?: string;
  onChange: (value: number) => void;
  /** Stands at the end of the title's line. */
  children?: ReactNode;
}

/** A slider over fixed stops, beside a box in which any value can be typed. */
export function Slider({ title, symbol, stops, value, text, onChange, children }: Props): ReactNode {
  const id = useId();
  const index = nearestStop(stops, value);
  return (
    <div className="slider">
      <div className="slider-title">
        <label htmlFor={id}>{title}</label>
        {children}
      </div>
      <Tex>{symbol}</Tex>
      <input
        id={id}
        type="range"
        max={stops.length - 1}
        value={index}
        aria-valuetext={text ?? String(value)}
        style={{ '--filled': index / (stops.length - 1) } as CSSProperties}
        onChange={(event) => onChange(stops[event.target.valueAsNumber])}
      />
      <NumberInput label={`${title}, typed`} value={text ?? value} onChange={onChange} />
    </div>
  );
}
