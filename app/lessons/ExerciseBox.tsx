import { use, useId, useState, type ReactNode } from 'react';
import type { Exercise } from './lesson';
import { Text } from './Text';
import { StepValues } from './use-values';
import { judge } from './verdict';

function reveal(reply: HTMLElement | null): void {
  reply?.scrollIntoView({ block: 'nearest' });
}

export function ExerciseBox({ exercise }: { exercise: Exercise }): ReactNode {
  const id = useId();
  const { values } = use(StepValues);
  const [typed, setTyped] = useState('');
  const [handedIn, setHandedIn] = useState<string>();
  const [isRevealed, setRevealed] = useState(false);
  const isReady = [exercise, ...exercise.mistakes].every(({ answer }) => answer < values.length);
  const verdict = isReady && handedIn !== undefined ? judge(handedIn, exercise, values) : undefined;
  const isSolved = verdict?.kind === 'right' || isRevealed;
  return (
    <form
      className="exercise"
      aria-label="Exercise"
      onSubmit={(event) => {
        event.preventDefault();
        setHandedIn(typed);
      }}
    >
      <div id={id}>
        <Text>{exercise.ask}</Text>
      </div>
      <div className="row">
        <input
          type="text"
          aria-label="Your answer"
          aria-describedby={id}
          aria-invalid={verdict?.kind === 'unreadable'}
          placeholder="A number or a formula"
          autoComplete="off"
          autoCapitalize="off"
          spellCheck={false}
          value={typed}
          onChange={(event) => setTyped(event.target.value)}
        />
        <button className="button">Check</button>
        {verdict?.kind === 'wrong' && (
          <button
            type="button"
            className="button quiet"
            aria-expanded={isRevealed}
            onClick={() => setRevealed(!isRevealed)}
          >
            Solution
          </button>
        )}
      </div>
      <div role="status" data-verdict={verdict?.kind}>
        {handedIn !== undefined && (
          <div key={`${handedIn} ${isSolved}`} className="reply" ref={reveal}>
            {!verdict && 'The engine is still computing.'}
            {verdict && <strong>{verdict.kind === 'right' ? 'Right.' : verdict.remark} </strong>}
            {isSolved ? <Text>{exercise.solution}</Text> : verdict?.kind === 'wrong' && <Text>{verdict.advice}</Text>}
          </div>
        )}
      </div>
    </form>
  );
}
