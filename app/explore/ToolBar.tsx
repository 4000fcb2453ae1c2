import type { ReactNode } from 'react';
import { changeExplore, usePage } from '../state/page';
import { useResults } from '../state/results';
import { Segmented } from '../ui/Segmented';
import { toolNames } from './options';

export function ToolBar(): ReactNode {
  const { tool, pinned } = usePage((page) => page.explore);
  const scenario = usePage((page) => page.scenario);
  const isShown = useResults(({ shown }) => shown?.scenario === scenario);
  return (
    <div className="row bench-tools">
      <Segmented
        label="Tool"
        options={toolNames.map((value) => ({ value, label: value[0].toUpperCase() + value.slice(1) }))}
        value={tool}
        onChange={(next) => changeExplore({ tool: next })}
      />
      <button
        className="button"
        title="Keep this result, to compare others with it"
        disabled={!isShown}
        onClick={() => changeExplore({ pinned: scenario, tool: 'compare' })}
      >
        {pinned ? 'Pin instead' : 'Pin'}
      </button>
    </div>
  );
}
