import { Component, type ReactNode } from 'react';
import { EmptyState } from './empty-state.tsx';

interface State {
  message?: string;
}

/** A fault in one view leaves the rest of the panel, and the recording, as they are. */
export class ErrorBoundary extends Component<{ children: ReactNode }, State> {
  override state: State = {};

  static getDerivedStateFromError(error: unknown): State {
    return { message: String(error) };
  }

  override render(): ReactNode {
    if (this.state.message === undefined) return this.props.children;
    return (
      <EmptyState title="The inspector could not draw this">
        <p>This is the inspector's fault, not your sketch's. {this.state.message}</p>
        <button onClick={() => this.setState({ message: undefined })}>Try again</button>
      </EmptyState>
    );
  }
}
