package io.spanledger.store.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class SqlTest {
    @Test
    void aFragmentBringsItsOwnParameters() {
        Sql sql = Sql.of("SELECT :a WHERE :condition OR b = :a")
                .with("condition", Sql.of("c = :c").with("c", "text"))
                .with("a", 7);

        assertThat(sql.numbered()).isEqualTo(new Sql.Rendered("SELECT $1 WHERE c = $2 OR b = $1", List.of(7, "text")));
        assertThat(sql.positional())
                .isEqualTo(new Sql.Rendered("SELECT ? WHERE c = ? OR b = ?", List.of(7, "text", 7)));
    }

    @Test
    void aPlaceWithinAFragmentCanBeFilledFromOutside() {
        Sql sql = Sql.of("DELETE FROM t WHERE :own").with("own", Sql.of("project = :project"));

        assertThat(sql.with("project", 3).numbered().text()).isEqualTo("DELETE FROM t WHERE project = $1");
    }

    @Test
    void castsQuotesAndCommentsHaveNoPlaces() {
        String text = "SELECT a::text, ':b?', \":c\", d[2:] -- :e?\n";

        assertThat(Sql.of(text).positional()).isEqualTo(new Sql.Rendered(text, List.of()));
    }

    @Test
    void aValueIsNeverReadAsSql() {
        Sql sql = Sql.of("SELECT :a, :b").with("a", ":b'; --").with("b", 1);

        assertThat(sql.numbered()).isEqualTo(new Sql.Rendered("SELECT $1, $2", List.of(":b'; --", 1)));
        assertThat(sql).hasToString("SELECT ?, ?");
    }

    @Test
    void theQuestionMarkOfJsonbIsEscapedForJdbcAlone() {
        Sql sql = Sql.of("rights ? :id").with("id", "a");

        assertThat(sql.numbered().text()).isEqualTo("rights ? $1");
        assertThat(sql.positional().text()).isEqualTo("rights ?? ?");
    }

    @Test
    void optionalConditionsLeaveNoTrace() {
        assertThat(Sql.and(Sql.ifPresent("a = :value", null), Sql.ifPresent("b = :value", 1), Sql.of("c")))
                .hasToString("b = ? AND c");
        assertThat(Sql.and(Sql.EMPTY)).hasToString("true");
    }

    @Test
    void anIdentifierIsQuotedWhereItHasToBe() {
        assertThat(Sql.identifier("calls_by_day")).hasToString("calls_by_day");
        assertThat(Sql.identifier("My \"schema\"")).hasToString("\"My \"\"schema\"\"\"");
    }

    @Test
    void aMisspelledOrForgottenNameIsAnError() {
        assertThatThrownBy(() -> Sql.of("SELECT :id").with("key", 1)).hasMessageContaining("no :key");
        assertThatThrownBy(() -> Sql.of("SELECT :id").numbered()).hasMessageContaining("Nothing was given for :id");
    }
}
