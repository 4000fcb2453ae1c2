import { Component, type ReactNode } from 'react';
import { faultOf } from '../../engine/fault';

interface Props {
  /** What it guards, to start a sentence: "The picture". */
  name: string;
  /** A change of this tries again. */
  resetKey?: unknown;
  children: ReactNode;
}

interface State {
  message: string | null;
  resetKey?: unknown;
}

/** Keeps a fault in one panel from blanking the page. */
export class ErrorBoundary extends Component<Props, State> {
  state: State = { message: null };

  static getDerivedStateFromError(error: unknown): Partial<State> {
    return { message: faultOf(error).message };
  }

  static getDerivedStateFromProps({ resetKey }: Props, state: State): State | null {
    return resetKey === state.resetKey ? null : { message: null, resetKey };
  }

  render(): ReactNode {
    if (this.state.message === null) return this.props.children;
    return (
      <div className="notice fault" role="alert">
        <p>
          {this.props.name} could not be shown: {this.state.message}
        </p>
        <div className="row">
          <button className="button" onClick={() => this.setState({ message: null })}>
            Try again
          </button>
          {/* A script that failed to arrive is not fetched again without this. The address keeps the work. */}
          <button className="button" onClick={() => location.reload()}>
            Reload the page
          </button>
        </div>
      </div>
    );
  }
}
