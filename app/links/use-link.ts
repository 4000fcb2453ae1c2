import { useEffect, useState } from 'react';
import type { PageState } from '../state/page';
import { writeLink, type Link } from './link';

/** Makes the link a step at a time, so that a large mesh does not hold up the page. Returns how to call it off. */
export function whenLinked(page: PageState, then: (link: Link) => void): () => void {
  const task = writeLink(page);
  let timer: ReturnType<typeof setTimeout> | undefined;
  const advance = (): void => {
    const step = task.next();
    if (step.done) then(step.value);
    else timer = setTimeout(advance);
  };
  advance();
  return () => clearTimeout(timer);
}

/** Memoize the page. While its link is being made, this is that of the page before. */
export function useLink(page: PageState): Link | undefined {
  const [link, setLink] = useState<Link>();
  useEffect(() => whenLinked(page, setLink), [page]);
  return link;
}
