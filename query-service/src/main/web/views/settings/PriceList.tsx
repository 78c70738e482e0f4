import type { Price } from "../../api/admin";
import { send } from "../../api/client";
import { useQuery } from "../../api/useQuery";
import { Badge } from "../../components/Badge";
import { CursorPager } from "../../components/CursorPager";
import { DeleteButton } from "../../components/DeleteButton";
import { EmptyState } from "../../components/EmptyState";
import { IconButton } from "../../components/IconButton";
import { QueryResult } from "../../components/QueryResult";
import { ShowMoreList } from "../../components/ShowMoreList";
import { type Column, Table } from "../../components/Table";
import { useRoute } from "../../state/route";
import { useViewer } from "../../state/viewer";
import { compact, exactMoney, NONE } from "../../text/numbers";
import { utcDate } from "../../text/times";

export function PriceList({
  source,
  onEdit,
}: {
  source: Price["source"];
  onEdit: ((draft: Partial<Price>) => void) | undefined;
}) {
  const { project, can } = useViewer();
  const { param } = useRoute();
  const query = useQuery("/prices", { project_id: project, source, cursor: param("cursor") });
  const wanted = param("model")?.toLowerCase() ?? "";
  const rate = (title: string, bucket: string, optional: boolean): Column<Price> => ({
    title,
    optional,
    kind: "number",
    cell: (price) => exactMoney(price.per_million[bucket]),
  });
  const name = ({ model, provider, tiers, imported_from }: Price) => (
    <>
      <span class="cut">
        {model} {imported_from && <Badge>{imported_from}</Badge>}
      </span>
      <small class="muted cut">
        {[
          provider ?? "any provider",
          ...tiers.map((tier) => `other rates above ${compact(tier.above_input_tokens)} tokens`),
        ].join(" · ")}
      </small>
    </>
  );
  const actions = (price: Price) => (
    <>
      <IconButton
        icon="edit"
        label={`${price.id ? "Edit" : "Override"} the price of ${price.model}`}
        onClick={() => onEdit?.(price)}
      />
      {price.id && (price.project_id || can("manage:server")) && (
        <DeleteButton
          what={`the price of ${price.model}`}
          remove={() => send("delete", "/prices/{id}", { id: price.id ?? "" })}
        >
          <p>Stored calls keep their cost until they are priced anew.</p>
        </DeleteButton>
      )}
    </>
  );
  return (
    <QueryResult query={query}>
      {(page) => {
        const prices = page.data.filter(({ model, provider }) =>
          `${model} ${provider ?? ""}`.toLowerCase().includes(wanted),
        );
        const paged = page.pagination.cursor !== null || param("cursor") !== null;
        return (
          <>
            {prices.length === 0 ? (
              <EmptyState
                title={wanted ? `No price ${paged ? "on this page " : ""}matches` : "No prices of your own"}
              />
            ) : (
              <ShowMoreList items={prices}>
                {(shown) => (
                  <Table
                    label="Prices"
                    rows={shown}
                    columns={[
                      { title: "Model", kind: "main", cell: name },
                      source === "custom" && {
                        title: "For",
                        optional: true,
                        cell: (price) => price.project_id ?? "All projects",
                      },
                      {
                        title: "Since",
                        optional: true,
                        cell: ({ valid_from }) => (valid_from ? utcDate(valid_from) : NONE),
                      },
                      rate("Input", "input", false),
                      rate("Cache read", "cache_read", true),
                      rate("Cache write", "cache_write", true),
                      rate("Output", "output", false),
                      onEdit !== undefined && { title: "Actions", kind: "actions", cell: actions },
                    ]}
                  />
                )}
              </ShowMoreList>
            )}
            {paged && <CursorPager page={page} noun="price" />}
          </>
        );
      }}
    </QueryResult>
  );
}
