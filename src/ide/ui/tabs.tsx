import { Tabs as Radix } from "radix-ui";
import type { ReactElement, ReactNode } from "react";
import "./tabs.css";

interface TabsProps {
  label: string;
  tabs: readonly { id: string; title: ReactNode; hint?: string }[];
  active: string;
  onChange(id: string): void;
  /** Vertical suits a long list. */
  orientation?: "horizontal" | "vertical";
  /** Controls at the end of a horizontal list. */
  actions?: ReactNode;
  /** `<TabPanel>`s. */
  children: ReactNode;
}

function bringIntoView(tab: HTMLElement | null): void {
  tab?.scrollIntoView({ block: "nearest", inline: "nearest" });
}

export function Tabs({ label, tabs, active, onChange, orientation, actions, children }: TabsProps): ReactElement {
  return (
    <Radix.Root className="tabs" orientation={orientation} value={active} onValueChange={onChange}>
      <Radix.List className="tab-list" aria-label={label}>
        {tabs.map(({ id, title, hint }) => (
          <Radix.Trigger
            key={id}
            className="tab"
            title={hint}
            onClick={tabs.length === 1 ? () => onChange(id) : undefined}
            value={id}
            ref={id === active ? bringIntoView : undefined}
          >
            {title}
          </Radix.Trigger>
        ))}
      </Radix.List>
      {actions && <div className="tab-actions">{actions}</div>}
      {children}
    </Radix.Root>
  );
}

/** Stays mounted while another tab is shown, so that it keeps its scroll position and state. */
export function TabPanel({ id, children }: { id: string; children: ReactNode }): ReactElement {
  return (
    <Radix.Content className="tab-panel" value={id} forceMount tabIndex={-1}>
      {children}
    </Radix.Content>
  );
}
