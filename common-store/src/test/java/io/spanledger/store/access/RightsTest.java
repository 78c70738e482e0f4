package io.spanledger.store.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spanledger.store.sql.Sql;
import io.spanledger.store.testing.TestDatabase;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class RightsTest {
    private static Rights admin(String... projects) {
        return new Rights(Role.ADMIN, null, List.of(projects), Set.of(), RateLimitTier.ENTERPRISE);
    }

    @Test
    void permissionsNarrowARoleAndNeverWidenIt() {
        Rights rights = new Rights(
                Role.VIEWER, Set.of(Grant.READ_COSTS, Grant.MANAGE_KEYS), List.of("a"), Set.of(), RateLimitTier.BASIC);

        assertThat(rights.grants()).containsExactly(Grant.READ_COSTS);
        rights.require(Grant.READ_TRACES, Grant.READ_COSTS);
        assertThatThrownBy(() -> rights.require(Grant.READ_TRACES, Grant.MANAGE_KEYS))
                .isInstanceOf(AccessDenied.class)
                .hasMessage("This needs the permission read:traces or manage:keys");
    }

    @Test
    void onlyAnAdminOfAllProjectsManagesTheServer() {
        assertThat(admin("*").grants()).contains(Grant.MANAGE_SERVER);
        assertThat(admin("a").grants()).contains(Grant.MANAGE_KEYS).doesNotContain(Grant.MANAGE_SERVER);
    }

    @Test
    void theProjectIsTheNamedOneElseTheOnlyOneElseTheDefault() {
        assertThat(admin("a", "b").project("b")).isEqualTo("b");
        assertThat(admin("a").project(null)).isEqualTo("a");
        assertThat(admin("*").project(null)).isEqualTo("default");
        assertThatThrownBy(() -> admin("a", "b").project(null)).hasMessage("The project 'default' is not among yours");
        assertThatThrownBy(() -> admin("a").requireProject(null)).hasMessageStartingWith("This concerns all projects");
    }

    @Test
    void rightsCoverOnlyThoseThatAreNoWiderInAnyRespect() {
        Rights maker = new Rights(Role.DEVELOPER, null, List.of("a"), Set.of(HiddenData.COST), RateLimitTier.STANDARD);

        assertThat(maker.covers(new Rights(
                        Role.VIEWER,
                        null,
                        List.of("a"),
                        Set.of(HiddenData.COST, HiddenData.INPUT),
                        RateLimitTier.BASIC)))
                .isTrue();
        assertThat(List.of(
                        new Rights(Role.ADMIN, null, maker.projects(), maker.hide(), maker.tier()),
                        new Rights(maker.role(), null, List.of("*"), maker.hide(), maker.tier()),
                        new Rights(maker.role(), null, maker.projects(), Set.of(), maker.tier()),
                        new Rights(maker.role(), null, maker.projects(), maker.hide(), RateLimitTier.PREMIUM)))
                .noneMatch(maker::covers);
    }

    @Test
    void readsTheStoredForm() {
        assertThat(Rights.ofJson("""
                {"role": "billing", "permissions": ["read:costs"], "projects": ["a"], "hide": ["input"], "tier": "basic"}"""))
                .isEqualTo(new Rights(
                        Role.BILLING,
                        Set.of(Grant.READ_COSTS),
                        List.of("a"),
                        Set.of(HiddenData.INPUT),
                        RateLimitTier.BASIC));
    }

    @Test
    void theSqlConditionAgreesWithTheCheckInMemoryOnBothDrivers() throws SQLException {
        TestDatabase db = TestDatabase.shared();
        for (Rights rights : List.of(admin("*"), admin("a"), admin("a", "b'"), admin())) {
            for (String project : Arrays.asList("a", "b'", "c", null)) {
                Sql query = Sql.of("SELECT 1 WHERE :allowed")
                        .with("allowed", rights.reachesSql(Sql.of(":id::text").with("id", project)));
                int rows = rights.reaches(project) ? 1 : 0;
                assertThat(db.column(query)).hasSize(rows);
                assertThat(db.database().rows(query)).hasSize(rows);
            }
        }
    }
}
