import { Suspense, type ReactNode } from 'react';
import { usePage } from '../state/page';
import { ErrorBoundary } from '../ui/ErrorBoundary';
import { places } from './places';
import './shell.css';
import { TopBar } from './TopBar';

export function App(): ReactNode {
  const id = usePage((page) => page.place);
  const { title, View } = places.find((place) => place.id === id) ?? places[0];
  return (
    <div className="app">
      <ErrorBoundary name="The top bar">
        <TopBar />
      </ErrorBoundary>
      <main>
        <ErrorBoundary name={`The ${title} view`} resetKey={id}>
          <Suspense>
            <View />
          </Suspense>
        </ErrorBoundary>
      </main>
    </div>
  );
}
