let count = 0;

function next(): void {
  count++;
}

function isTyping({ target }: Event): boolean {
  return target instanceof Element && target.matches('textarea, input[type=text]');
}

const listening = { capture: true, passive: true };
for (const type of ['pointerdown', 'drop']) addEventListener(type, next, listening);
addEventListener('focusin', (event) => isTyping(event) && next(), listening);
addEventListener('keydown', (event) => !isTyping(event) && !event.repeat && next(), listening);
addEventListener('keyup', (event) => event.key === 'Enter' && isTyping(event) && next(), listening);
// A screen reader's click, and a choice in a native list or file picker, come with no pointer or key.
addEventListener('click', (event) => event.detail === 0 && next(), listening);
addEventListener('input', ({ target }) => (target as Element).matches('select, [type=file]') && next(), listening);

/** Numbers the user's acts. A click, a drag, a held key and a spell of typing in one field are one act each. */
export function currentUserAction(): number {
  return count;
}
