import { Component, type ReactNode } from 'react';
import { messageOf } from '../../../bridge/core/message-of';

interface GuardProps {
  /** The children are tried again when this changes. */
  readonly retryKey: unknown;
  readonly children: ReactNode;
}

interface GuardState {
  readonly retryKey: unknown;
  readonly problem: string | undefined;
}

/** Keeps a value that one pane cannot draw from blanking the whole panel. */
export class Guard extends Component<GuardProps, GuardState> {
  override state: GuardState = { retryKey: undefined, problem: undefined };

  static getDerivedStateFromError(error: unknown): Partial<GuardState> {
    return { problem: messageOf(error) };
  }

  static getDerivedStateFromProps({ retryKey }: GuardProps, state: GuardState): GuardState | null {
    return retryKey === state.retryKey ? null : { retryKey, problem: undefined };
  }

  override render(): ReactNode {
    const { problem } = this.state;
    if (problem === undefined) return this.props.children;
    return (
      <p role="alert" className="problem diff-note">
        This could not be shown: {problem}
      </p>
    );
  }
}
