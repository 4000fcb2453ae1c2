// The numbers of a domain of the user's.
import type { ReactNode } from 'react';
import { nameOfRing } from '../../engine/mesh/families/box';
import type { Domain, OutlineDomain, Ring } from '../../engine/spec';
import { chooseDomain } from '../scenario/change-domain';
import { isRectangle } from '../scenario/domains';
import { asOutline, resizedPlate, withHole, withoutHole } from '../scenario/holes';
import { changePart } from '../state/page';
import { NumberInput } from '../ui/NumberInput';
import { startDrawing } from './start-drawing';

function BoxFields({ box, onChange }: { box: number[][]; onChange: (box: number[][]) => void }): ReactNode {
  const field = (end: number, axis: number): ReactNode => (
    <NumberInput
      label={`${end === 0 ? 'Least' : 'Greatest'} ${'xyz'[axis]}`}
      value={box[end][axis]}
      onChange={(value) => onChange(box.with(end, box[end].with(axis, value)))}
    />
  );
  if (box.length !== 2 || box[0].length !== box[1].length) return null;
  return box[0].map((_, axis) => (
    <div key={axis} className="select domain-row">
      <span className="label">
        <i>{'xyz'[axis]}</i>
      </span>
      {field(0, axis)} to {field(1, axis)}
    </div>
  ));
}

interface RingProps {
  name: string;
  ring: Ring;
  onChange: (ring: Ring) => void;
  onRemove?: () => void;
}

function RingFields({ name, ring, onChange, onRemove }: RingProps): ReactNode {
  return (
    <div className="select domain-row ring">
      <span className="label">{name}</span>
      {Array.isArray(ring) ? (
        <span className="corners">{ring.length} corners</span>
      ) : (
        <>
          <span>at</span>
          {ring.centre.map((t, axis) => (
            <NumberInput
              key={axis}
              label={`Centre of ${name}, ${'xyz'[axis]}`}
              value={t}
              onChange={(value) => onChange({ ...ring, centre: ring.centre.with(axis, value) })}
            />
          ))}
          <i>r</i>
          <NumberInput
            label={`Radius of ${name}`}
            value={ring.radius}
            onChange={(radius) => onChange({ ...ring, radius })}
          />
        </>
      )}
      {onRemove && (
        <button className="button quiet" aria-label={`Remove ${name}`} onClick={onRemove}>
          Remove
        </button>
      )}
    </div>
  );
}

function OutlineFields({ domain }: { domain: OutlineDomain }): ReactNode {
  const { outline, holes = [] } = domain;
  const change = (part: Partial<OutlineDomain>): void => changePart('mesh', { domain: { ...domain, ...part } });
  const remove = (index: number): void => {
    const { domain: left, rename } = withoutHole(domain, index);
    chooseDomain(left, { rename, isAmended: true });
  };
  return (
    <>
      {isRectangle(outline) ? (
        <BoxFields box={[outline[0], outline[2]]} onChange={(next) => change(resizedPlate(domain, next))} />
      ) : (
        <RingFields name={nameOfRing(0)} ring={outline} onChange={(ring) => change({ outline: ring })} />
      )}
      {holes.map((hole, i) => (
        <RingFields
          key={i}
          name={nameOfRing(i + 1)}
          ring={hole}
          onChange={(ring) => change({ holes: holes.with(i, ring) })}
          onRemove={() => remove(i)}
        />
      ))}
    </>
  );
}

export default function DomainFields({ domain }: { domain: Exclude<Domain, string> }): ReactNode {
  const isFlat = !('box' in domain) || domain.box[0]?.length === 2;
  return (
    <>
      {'box' in domain ? (
        <BoxFields box={domain.box} onChange={(box) => changePart('mesh', { domain: { box } })} />
      ) : (
        <OutlineFields domain={domain} />
      )}
      {isFlat && (
        <div className="select domain-row">
          <button className="button" onClick={() => chooseDomain(withHole(asOutline(domain)), { isAmended: true })}>
            Add a hole
          </button>
          <button className="button" onClick={() => startDrawing('hole')}>
            Draw a hole
          </button>
        </div>
      )}
    </>
  );
}
