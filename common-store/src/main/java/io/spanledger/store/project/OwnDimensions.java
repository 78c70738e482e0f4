package io.spanledger.store.project;

import io.spanledger.model.span.OwnDimension;
import io.spanledger.store.sql.ReadTransaction;
import io.spanledger.store.sql.Sql;
import java.util.List;

/** The own dimensions of some projects together. */
public record OwnDimensions(List<OwnDimension> definitions) {
    private static final Sql SELECT =
            Sql.of("SELECT dimensions::text FROM projects WHERE key = ANY(:keys::integer[]) ORDER BY key");

    public static OwnDimensions read(ReadTransaction transaction, List<Integer> projects) {
        return new OwnDimensions(transaction.rows(SELECT.with("keys", projects)).stream()
                .flatMap(row -> DimensionJson.definitions(row.getString(0)).stream())
                .toList());
    }

    public List<String> names() {
        return definitions.stream().map(OwnDimension::name).distinct().toList();
    }

    /** Empty if no project has a dimension of this name. */
    public List<String> attributesOf(String name) {
        return definitions.stream()
                .filter(dimension -> dimension.name().equals(name))
                .flatMap(dimension -> dimension.attributes().stream())
                .toList();
    }
}
