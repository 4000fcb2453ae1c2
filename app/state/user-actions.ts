let count = 0;
let hasTyped = false;

function next(): void {
  count++;
}

function isTyping({ target }: Pick<Event, 'target'>): boolean {
  return target instanceof Element && target.matches('textarea, input[type=text]');
}

const listening = { capture: true, passive: true };
for (const type of ['pointerdown', 'drop', 'popstate']) addEventListener(type, next, listening);
addEventListener('focusin', (event) => isTyping(event) && next(), listening);
addEventListener('keydown', (event) => !isTyping(event) && !event.repeat && next(), listening);
addEventListener('keyup', (event) => event.key === 'Enter' && isTyping(event) && next(), listening);
// After the field has handed over its text, which belongs to the typing and not to the click that ended it.
addEventListener('focusout', (event) => isTyping(event) && next());
addEventListener('input', (event) => (hasTyped = isTyping(event)), listening);
addEventListener('focusout', () => (hasTyped = false), listening);
addEventListener('keydown', ({ key }) => (hasTyped &&= key !== 'Enter'), listening);
// A screen reader's click, and a choice in a native list or file picker, come with no pointer or key.
addEventListener('click', (event) => event.detail === 0 && next(), listening);
addEventListener('input', ({ target }) => (target as Element).matches('select, [type=file]') && next(), listening);

/** Numbers the user's acts. A click, a drag, a held key and a spell of typing in one field are one act each. */
export function currentUserAction(): number {
  return count;
}

/** Whether the field in focus has been typed in since the last Enter. */
export function hasTypedText(): boolean {
  return hasTyped && isTyping({ target: document.activeElement });
}
