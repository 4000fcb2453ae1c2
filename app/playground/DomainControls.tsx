import { lazy, Suspense, type ReactNode } from 'react';
import { familyNamed } from '../../engine/mesh/families';
import type { FamilyMesh } from '../../engine/spec';
import { chooseDomain } from '../scenario/change-domain';
import { DOMAIN_TITLES, domainOfKind, kindOf, OWN_KINDS, type DomainKind } from '../scenario/domains';
import { Notices } from '../scenario/Notices';
import { Select } from '../ui/Select';
import { startDrawing } from './start-drawing';

const DomainFields = lazy(() => import('./DomainFields'));

/** Beside the kinds: the outline that was drawn, and the way to draw another. */
type Choice = DomainKind | 'drawn' | 'draw';

export function DomainControls({ mesh }: { mesh: FamilyMesh }): ReactNode {
  const { dimension, domains } = familyNamed(mesh.family);
  const { domain = domains[0] } = mesh;
  const kind = kindOf(domain);
  const options: { value: Choice; label: string }[] = [...domains, ...OWN_KINDS[dimension]].map((value) => ({
    value,
    label: DOMAIN_TITLES[value],
  }));
  if (!kind) options.push({ value: 'drawn', label: 'Your own outline' });
  if (dimension === 2) options.push({ value: 'draw', label: 'Draw…' });
  const choose = (choice: Choice): void => {
    if (choice === 'draw') startDrawing('domain');
    else if (choice !== 'drawn') chooseDomain(domainOfKind(choice, dimension));
  };
  return (
    <>
      <Select label="Domain" options={options} value={kind ?? 'drawn'} onChange={choose} />
      <Suspense fallback={<div aria-busy />}>{typeof domain === 'object' && <DomainFields domain={domain} />}</Suspense>
      <Notices field="mesh.domain" />
    </>
  );
}
