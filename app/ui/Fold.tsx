import { useState, type ReactNode } from 'react';

interface Props {
  title: string;
  /** It opens by itself when this becomes true. */
  inUse?: boolean;
  onToggle?: (isOpen: boolean) => void;
  children: ReactNode;
}

/** Rare settings. They stay mounted, so that a fault among them can unfold them. */
export function Fold({ title, inUse = false, onToggle, children }: Props): ReactNode {
  const [open, setOpen] = useState(inUse);
  const [wasInUse, setWasInUse] = useState(inUse);
  if (inUse !== wasInUse) {
    setWasInUse(inUse);
    if (inUse) setOpen(true);
  }
  return (
    <details
      className="fold"
      open={open}
      onToggle={({ currentTarget }) => {
        setOpen(currentTarget.open);
        onToggle?.(currentTarget.open);
      }}
    >
      <summary>{title}</summary>
      <div className="stack">{children}</div>
    </details>
  );
}
