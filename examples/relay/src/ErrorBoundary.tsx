import { Component, type ReactNode } from "react";
import { Link } from "./navigation";

interface Props {
  readonly visit: number;
  readonly children: ReactNode;
}

interface State {
  readonly visit?: number;
  readonly error?: Error;
}

/** Shows a failed query, until the next visit. */
export class ErrorBoundary extends Component<Props, State> {
  override state: State = {};

  static getDerivedStateFromError(error: Error): State {
    return { error };
  }

  static getDerivedStateFromProps({ visit }: Props, state: State): State {
    return visit === state.visit ? state : { visit, error: undefined };
  }

  override render(): ReactNode {
    if (!this.state.error) return this.props.children;
    return (
      <div role="alert" className="notice error">
        <p>{this.state.error.message}</p>
        <Link href={location.pathname + location.search}>Try again</Link> or <Link href="/">start over</Link>
      </div>
    );
  }
}
