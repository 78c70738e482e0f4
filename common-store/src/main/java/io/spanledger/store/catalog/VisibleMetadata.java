package io.spanledger.store.catalog;

import io.spanledger.model.content.HiddenContentFilter;
import io.spanledger.store.access.Rights;
import io.spanledger.store.sql.Sql;
import java.util.function.Function;

/** Metadata is made of raw attributes, so a caller loses from it what is hidden from those: long texts, and costs. */
final class VisibleMetadata {
    private static final Sql MEMBERS =
            Sql.of("(SELECT jsonb_object_agg(key, value) FROM jsonb_each(:row.metadata) WHERE :visible)");
    private static final Sql SHORT =
            Sql.of("length(value::text) < :length").with("length", Sql.literal(HiddenContentFilter.LONG_TEXT));
    private static final Sql NO_COST = Sql.of("key !~* :words AND value::text !~* :words")
            .with("words", FieldType.TEXT.parameter(HiddenContentFilter.COST_WORDS));

    private VisibleMetadata() {}

    /** For the column {@code metadata} of a table. */
    static Function<Rights, Sql> of(Table table) {
        Sql members = MEMBERS.with("row", Sql.identifier(table.alias()));
        return rights -> members.with(
                "visible",
                Sql.and(
                        Permission.CONTENT.isGivenTo(rights) ? Sql.EMPTY : SHORT,
                        Permission.COST.isGivenTo(rights) ? Sql.EMPTY : NO_COST));
    }
}
