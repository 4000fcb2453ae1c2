import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import type { Picture } from '../../engine/picture/picture';
import { axisNames, fieldNames, maxShrink, type Layers, type ViewSpec } from '../../engine/picture/view';
import { Segmented } from '../ui/Segmented';
import { describePlane, fieldTitles } from './describe';
import { MathLabel } from './MathLabel';
import { formatNumber } from './numbers';
import { webGlSupport } from './painter';
import './picture.css';

interface SliderProps {
  label: string;
  text: string;
  value: number;
  max?: number;
  onChange(value: number): void;
}

function Slider({ label, text, value, max = 1, onChange }: SliderProps): ReactNode {
  return (
    <label className="picture-slider">
      <input
        type="range"
        min={0}
        max={max}
        step={0.01}
        value={value}
        aria-label={label}
        aria-valuetext={text}
        onChange={(event) => onChange(event.target.valueAsNumber)}
      />
      <span>{text}</span>
    </label>
  );
}

const layerTitles: Record<keyof Layers, string> = {
  ub: 'Values on the faces',
  mesh: 'Mesh lines',
  exact: 'Exact solution over the edges',
  gradient: 'Weak gradient arrows',
};

function layerApplies(name: keyof Layers, picture: Picture, view: ViewSpec, flat: boolean): boolean {
  const { dimension, cellwise, layers } = picture;
  if (!layers[name] || (picture.view.field === 'formula' && (name === 'ub' || name === 'exact'))) return false;
  if (name === 'ub')
    return !cellwise && (dimension === 2 || (view.mode3d === 'cells' && ['u0', 'error'].includes(picture.view.field)));
  if (name === 'exact') return dimension === 2 && !flat && picture.scale === 'sequential';
  return name === 'mesh' || dimension === 2 || view.mode3d === 'plane';
}

interface PictureControlsProps {
  /** Says which choices apply. */
  picture: Picture | null | undefined;
  view: ViewSpec;
  /** Offers no surface. */
  alwaysFlat?: boolean;
  onChange(view: ViewSpec): void;
}

export function PictureControls({ picture, view, alwaysFlat, onChange }: PictureControlsProps): ReactNode {
  const webGl = useStore(webGlSupport);
  if (!picture) return <div className="picture-controls" />;
  const { fields, cellwise, frame, range } = picture;
  const { plane, layers, mode3d } = view;
  const solid = picture.dimension === 3;
  const canRise = webGl && !cellwise && !alwaysFlat;
  const flat = !canRise || view.mode2d === 'flat';
  const change = (part: Partial<ViewSpec>): void => onChange({ ...view, ...part });
  const shown = cellwise && mode3d === 'isosurface' ? 'plane' : mode3d;
  const fieldOptions = fieldNames.flatMap((value) => {
    const label = fields[value];
    return label ? { value, title: fieldTitles[value], label: <MathLabel label={label} /> } : [];
  });

  return (
    <div className="picture-controls" role="group" aria-label="Picture">
      {fieldOptions.length > 1 && (
        <Segmented
          label="Field"
          value={fields[view.field] ? view.field : picture.view.field}
          options={fieldOptions}
          onChange={(field) => change({ field })}
        />
      )}
      {!solid && canRise && (
        <Segmented
          label="Form"
          value={view.mode2d}
          options={[
            { value: 'surface', label: 'Surface' },
            { value: 'flat', label: 'Flat' },
          ]}
          onChange={(mode2d) => change({ mode2d })}
        />
      )}
      {solid && webGl && (
        <Segmented<ViewSpec['mode3d']>
          label="Form"
          value={shown}
          options={[
            { value: 'plane', label: 'Cut' },
            { value: 'cells', label: 'Cells' },
            ...(cellwise ? [] : [{ value: 'isosurface' as const, label: 'Isosurface' }]),
          ]}
          onChange={(mode) => change({ mode3d: mode })}
        />
      )}
      <div className="picture-group" role="group" aria-label="Layers">
        {(Object.keys(layerTitles) as (keyof Layers)[])
          .filter((name) => layerApplies(name, picture, view, flat))
          .map((name) => (
            <label key={name} className="picture-layer" title={layerTitles[name]}>
              <input
                type="checkbox"
                aria-label={layerTitles[name]}
                checked={layers[name]}
                onChange={({ target }) => change({ layers: { ...layers, [name]: target.checked } })}
              />
              {name === 'mesh' ? picture.layers.mesh : <MathLabel label={picture.layers[name] ?? ''} of={name} />}
            </label>
          ))}
      </div>
      {solid && shown !== 'isosurface' && (
        <div className="picture-group">
          <Segmented
            label="Axis of the cutting plane"
            value={plane.axis}
            options={axisNames.map((value) => ({ value, label: <MathLabel label={value} /> }))}
            onChange={(axis) => change({ plane: { ...plane, axis } })}
          />
          <Slider
            label="Cutting plane"
            text={describePlane(frame, plane)}
            value={plane.position}
            onChange={(position) => change({ plane: { ...plane, position } })}
          />
        </div>
      )}
      {solid && shown === 'cells' && (
        <Slider
          label="Shrink"
          text={`Shrink ${Math.round(100 * view.shrink)}%`}
          value={view.shrink}
          max={maxShrink}
          onChange={(shrink) => change({ shrink })}
        />
      )}
      {solid && shown === 'isosurface' && (
        <Slider
          label="Level"
          text={`Level ${formatNumber(range[0] + view.isoLevel * (range[1] - range[0]), 3)}`}
          value={view.isoLevel}
          onChange={(isoLevel) => change({ isoLevel })}
        />
      )}
    </div>
  );
}
