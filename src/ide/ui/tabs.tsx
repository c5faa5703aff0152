import { Tabs as Radix } from "radix-ui";
import type { ReactElement, ReactNode } from "react";
import "./tabs.css";

interface TabsProps {
  label: string;
  tabs: readonly { id: string; title: ReactNode }[];
  active: string;
  onChange(id: string): void;
  /** Controls at the far end of the bar. */
  actions?: ReactNode;
  /** `<TabPanel>`s. */
  children: ReactNode;
}

export function Tabs({ label, tabs, active, onChange, actions, children }: TabsProps): ReactElement {
  return (
    <Radix.Root className="tabs" value={active} onValueChange={onChange}>
      <div className="tab-bar">
        <Radix.List className="tab-list" aria-label={label}>
          {tabs.map(({ id, title }) => (
            <Radix.Trigger key={id} className="tab" value={id}>
              {title}
            </Radix.Trigger>
          ))}
        </Radix.List>
        {actions}
      </div>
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
