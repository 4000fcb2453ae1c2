import { Suspense, type ReactNode } from 'react';
import { useAddress } from '../links/address';
import { RefusedLink } from '../links/RefusedLink';
import { usePage } from '../state/page';
import { ErrorBoundary } from '../ui/ErrorBoundary';
import { Messages } from './Messages';
import { places } from './places';
import './shell.css';
import { TopBar } from './TopBar';

export function App(): ReactNode {
  const id = usePage((page) => page.place);
  const refusal = useAddress((address) => address.refusal);
  const { title, View } = places.find((place) => place.id === id) ?? places[0];
  return (
    <div className="app">
      <ErrorBoundary name="The top bar">
        <TopBar />
      </ErrorBoundary>
      <Messages />
      <main>
        <ErrorBoundary name={`The ${title} view`} resetKey={id}>
          <Suspense>{refusal ? <RefusedLink reason={refusal} /> : <View />}</Suspense>
        </ErrorBoundary>
      </main>
    </div>
  );
}
