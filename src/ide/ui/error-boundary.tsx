import { Bug } from "lucide-react";
import { Component, type ReactNode } from "react";
import { Button } from "./button.tsx";
import { EmptyState } from "./empty-state.tsx";
import { messageOf } from "./message-of.ts";

interface State {
  failure?: string;
}

interface Props {
  /** Shown instead of the usual notice. */
  fallback?: ReactNode;
  children: ReactNode;
}

/** Keeps a crash inside one pane, so that the text and the other panes live on. */
export class ErrorBoundary extends Component<Props, State> {
  override state: State = {};

  static getDerivedStateFromError(error: unknown): State {
    return { failure: messageOf(error) };
  }

  override render(): ReactNode {
    if (this.state.failure === undefined) return this.props.children;
    if (this.props.fallback !== undefined) return this.props.fallback;
    // A page remembers that a script did not load, and never asks for it again.
    const needsReload = /dynamically imported module|module script failed|preload CSS/i.test(this.state.failure);
    const retry = (
      <Button
        variant="outline"
        onClick={() => (needsReload ? location.reload() : this.setState({ failure: undefined }))}
      >
        {needsReload ? "Reload the page" : "Try again"}
      </Button>
    );
    return (
      <EmptyState icon={Bug} title="This pane has stopped. Your model is unharmed." action={retry}>
        {this.state.failure}
      </EmptyState>
    );
  }
}
