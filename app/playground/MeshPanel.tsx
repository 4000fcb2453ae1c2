import { useState, type ReactNode } from 'react';
import { families, familyNamed } from '../../engine/mesh/families';
import { isOutline } from '../../engine/mesh/families/box';
import { OUTLINE_FAMILIES } from '../../engine/mesh/limits';
import type { Dimension } from '../../engine/mesh/mesh';
import { dimensionOf } from '../../engine/scenario/parse';
import type { FamilyMesh, InlineMesh, Scenario } from '../../engine/spec';
import { chooseMesh } from '../scenario/change-domain';
import { chooseScenario } from '../scenario/choose';
import { Notices } from '../scenario/Notices';
import { inDimension, isOwn, N_STOPS, REFINE_STOPS, withFamily } from '../scenario/edits';
import { changePart, changeScenario, useDimension, usePage } from '../state/page';
import { useResults } from '../state/results';
import { NumberInput } from '../ui/NumberInput';
import { Section } from '../ui/Section';
import { Segmented } from '../ui/Segmented';
import { Select } from '../ui/Select';
import { Slider } from '../ui/Slider';
import { counted, formatCount } from '../ui/format';
import { DomainControls } from './DomainControls';
import { MeshText } from './MeshText';

const OWN = 'own';

/** The scenario that was last left in each dimension. */
const left: Partial<Record<Dimension, Scenario>> = {};

/** The page's scenario, or its counterpart if it has the other dimension. */
function scenarioIn(dimension: Dimension): Scenario {
  const { scenario } = usePage.getState();
  if (dimensionOf(scenario) === dimension) return scenario;
  left[dimensionOf(scenario)] = scenario;
  return inDimension(scenario, dimension, left[dimension]);
}

function setMesh(mesh: FamilyMesh | InlineMesh): void {
  chooseMesh({ ...scenarioIn(dimensionOf({ mesh })), mesh });
}

function FamilyControls({ mesh }: { mesh: FamilyMesh }): ReactNode {
  const { dimension, translates } = familyNamed(mesh.family);
  const notes = useResults(({ shown }) => (shown?.scenario.mesh === mesh ? shown.notes.join(' ') : ''));
  return (
    <>
      <DomainControls mesh={mesh} />
      <Slider
        title={`Cells along ${isOwn(mesh) ? 'the longest side' : 'a unit length'}`}
        symbol="n"
        stops={N_STOPS[dimension]}
        value={mesh.n}
        onChange={(n) => changePart('mesh', { n })}
      />
      <Notices field="mesh.n" />
      {notes && <p className="hint">{notes}</p>}
      {!translates && (
        <div className="select">
          <span className="label">Seed</span>
          <NumberInput label="Seed" value={mesh.seed ?? 1} onChange={(seed) => changePart('mesh', { seed })} />
          <button className="button" onClick={() => changePart('mesh', { seed: (mesh.seed ?? 1) + 1 })}>
            Shuffle
          </button>
        </div>
      )}
    </>
  );
}

function InlineControls({ mesh }: { mesh: InlineMesh }): ReactNode {
  const notes = useResults(({ shown }) => (shown?.scenario.mesh === mesh ? shown.notes : undefined));
  return (
    <>
      <p className="hint">
        {counted(mesh.cells.length, 'cell')} on {counted(mesh.points.length, 'point')}. {notes?.join(' ')}
      </p>
      <Slider
        title="Refinements of every cell"
        symbol="\log_2 n"
        stops={REFINE_STOPS}
        value={mesh.refine ?? 0}
        onChange={(refine) => changePart('mesh', { refine: refine || undefined })}
      />
    </>
  );
}

function AdaptedNote(): ReactNode {
  const adapt = usePage((page) => page.scenario.adapt);
  if (!adapt) return null;
  return (
    <div className="field-heading">
      <span className="hint">
        Adapted until <i>N</i> ≥ {formatCount(adapt.unknowns)}
      </span>
      <button className="button" onClick={() => changeScenario({ adapt: undefined })}>
        Do not adapt
      </button>
    </div>
  );
}

export function MeshPanel(): ReactNode {
  const mesh = usePage((page) => page.scenario.mesh);
  const dimension = useDimension();
  // A mesh of the user's own stays in the list after a family has taken its place.
  const [own, setOwn] = useState<InlineMesh>();
  if ('cells' in mesh && mesh !== own) setOwn(mesh);

  const isOutlined = 'family' in mesh && isOutline(mesh.domain);
  const options = families
    .filter((family) => (isOutlined ? OUTLINE_FAMILIES.includes(family.name) : family.dimension === dimension))
    .map(({ name, title }) => ({ value: name, label: isOutlined && name === 'triangles' ? 'Triangles' : title }));
  const dimensions = (
    <Segmented
      label="Dimension"
      options={[
        { value: 2, label: '2D' },
        { value: 3, label: '3D' },
      ]}
      value={dimension}
      onChange={(next) => chooseScenario(scenarioIn(next))}
    />
  );
  return (
    <Section title="Mesh" tools={dimensions}>
      <Select
        label="Cells"
        options={own ? [{ value: OWN, label: 'Your own mesh' }, ...options] : options}
        value={'family' in mesh ? mesh.family : OWN}
        onChange={(name) =>
          'family' in mesh && name !== OWN
            ? changePart('mesh', { family: name })
            : setMesh(own && name === OWN ? own : withFamily(mesh, name))
        }
      />
      <Notices field="mesh.family" />
      {'family' in mesh && <FamilyControls mesh={mesh} />}
      {'cells' in mesh && <InlineControls mesh={mesh} />}
      <AdaptedNote />
      <Notices field="mesh" />
      <MeshText onChange={setMesh} />
    </Section>
  );
}
