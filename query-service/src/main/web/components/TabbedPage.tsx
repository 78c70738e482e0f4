import type { ComponentChildren } from "preact";
import { linkTo } from "../state/route";
import { EmptyState } from "./EmptyState";
import { PageHeader } from "./PageHeader";
import { type Tab, Tabs } from "./Tabs";

export interface PageTab extends Tab {
  content: ComponentChildren;
  /** What stands beside the page's title. */
  controls?: ComponentChildren;
}

/** A section whose tabs are the second segment of its path. */
export function TabbedPage({
  title,
  base,
  tabs,
  chosen,
}: {
  title: string;
  base: string;
  tabs: PageTab[];
  chosen: string | undefined;
}) {
  const current = chosen === undefined ? tabs[0] : tabs.find(({ id }) => id === chosen);
  return (
    <>
      <PageHeader title={title}>{current?.controls}</PageHeader>
      <Tabs label={title} tabs={tabs} current={current?.id} href={(id) => linkTo(`${base}/${id}`)} />
      {current?.content ?? <EmptyState icon="lock" title="There is no such page for this key" />}
    </>
  );
}
