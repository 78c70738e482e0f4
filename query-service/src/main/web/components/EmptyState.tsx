import type { ComponentChildren } from "preact";
import { Icon, type IconName } from "./Icon";

export function EmptyState({
  title,
  icon = "empty",
  children,
}: {
  title: string;
  icon?: IconName;
  children?: ComponentChildren;
}) {
  return (
    <div class="empty">
      <Icon name={icon} />
      <strong>{title}</strong>
      {children && <p>{children}</p>}
    </div>
  );
}
