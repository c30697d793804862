import { Component, type ReactNode } from 'react';
import { messageOf } from '../state/notices.ts';
import { Button } from '../ui/buttons.tsx';

/** Keeps a fault in one part from taking the page, and with it saving and undo, down. */
export class Recoverable extends Component<{ what: string; children: ReactNode }, { fault?: string }> {
  override state: { fault?: string } = {};

  static getDerivedStateFromError = (error: unknown) => ({ fault: messageOf(error) });

  override render(): ReactNode {
    if (this.state.fault === undefined) return this.props.children;
    return (
      <div className="fault" role="alert">
        <p>
          {this.props.what} has stopped: {this.state.fault}. The scene is safe.
        </p>
        <Button onClick={() => this.setState({ fault: undefined })}>Try again</Button>
      </div>
    );
  }
}
