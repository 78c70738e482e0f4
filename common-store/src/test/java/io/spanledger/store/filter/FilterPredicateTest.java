package io.spanledger.store.filter;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spanledger.model.search.SearchTerm;
import io.spanledger.store.access.AccessDenied;
import io.spanledger.store.access.HiddenData;
import io.spanledger.store.access.RateLimitTier;
import io.spanledger.store.access.Rights;
import io.spanledger.store.access.Role;
import io.spanledger.store.catalog.FieldType;
import io.spanledger.store.catalog.SpanFields;
import io.spanledger.store.catalog.TraceFields;
import io.spanledger.store.sql.Sql;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class FilterPredicateTest {
    private static final Rights WITHOUT_COST =
            new Rights(Role.ADMIN, null, List.of(Rights.ALL), Set.of(HiddenData.COST), RateLimitTier.ENTERPRISE);

    @Test
    void aHiddenFieldIsRefusedByBothBackEnds() {
        Filter filter = new Filter.Not(new Filter.IsSet(TraceFields.COST));

        assertThatThrownBy(() -> FilterPredicate.of(filter, WITHOUT_COST)).isInstanceOf(AccessDenied.class);
        assertThatThrownBy(() -> new FilterSql(new FromClause(TraceFields.TABLE, WITHOUT_COST), Sql.EMPTY).of(filter))
                .isInstanceOf(AccessDenied.class);
    }

    @Test
    void whatNeedsTheDatabaseIsRefusedRatherThanLeftOut() {
        SearchTerm term = new SearchTerm("rain");
        for (Filter condition : List.of(
                new Filter.Has(SpanFields.TABLE, Filter.all()),
                new Filter.HasTerm(TraceFields.ALL_INPUTS, term),
                new Filter.MayHaveTerms(TraceFields.ID, List.of(term)),
                new Filter.Matches(TraceFields.NAME, Filter.Mode.REGEX, "a+"),
                Filter.equal(TraceFields.METADATA.member("price", FieldType.TEXT), "1"))) {
            assertThatThrownBy(() -> FilterPredicate.of(new Filter.Any(List.of(Filter.all(), condition)), WITHOUT_COST))
                    .isInstanceOf(FilterPredicate.NeedsDatabase.class);
        }
    }
}
