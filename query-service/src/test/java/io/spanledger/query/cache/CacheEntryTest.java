package io.spanledger.query.cache;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.core.type.TypeReference;
import io.spanledger.query.response.Versioned;
import io.spanledger.store.access.HiddenData;
import io.spanledger.store.access.Rights;
import io.spanledger.store.access.Role;
import io.spanledger.store.totals.Aggregation;
import io.spanledger.store.totals.TimeWindow;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class CacheEntryTest {
    private static final Instant NOW = Instant.parse("2026-03-01T12:00:00.123456Z");
    private static final TypeReference<List<Outer>> TYPE = new TypeReference<>() {};

    record Inner(BigDecimal amount, TimeWindow during, LocalDate day, UUID id, Aggregation how) {}

    record Outer(
            @JsonUnwrapped Inner inner,
            @JsonAnyGetter Map<String, List<BigDecimal>> more,
            @JsonInclude(JsonInclude.Include.NON_NULL) String absent) {}

    record Other(String name) {}

    @Test
    void aRecordIsReadBackAsItWas() {
        Inner inner = new Inner(
                new BigDecimal("1234567.000000000010"),
                new TimeWindow(Instant.EPOCH, NOW),
                LocalDate.of(2026, 3, 1),
                new UUID(-1, 2),
                Aggregation.P95);
        CacheEntry<List<Outer>> entry = entry(
                List.of(new Outer(inner, Map.of("by_team", Arrays.asList(BigDecimal.ONE, null)), null)),
                "v",
                NOW,
                null);

        assertThat(CacheEntry.parse(entry.toJson(), TYPE)).contains(entry);
    }

    @Test
    void anEntryOfAnotherShapeIsAMiss() {
        String ofFirstRelease =
                "{\"revision\":\"r\",\"madeAt\":1,\"modifiedAt\":1,\"tag\":\"t\",\"members\":{\"data\":[]}}";

        for (String json : List.of(
                ofFirstRelease, entry(List.of(new Other("x")), "v", NOW, null).toJson(), "{}", "null", "not JSON")) {
            assertThat(CacheEntry.parse(json, TYPE)).as(json).isEmpty();
        }
    }

    @Test
    void theTimeOfModificationMovesWithTheVersionAlsoWithinASecond() {
        CacheEntry<String> first = entry("a", "a", NOW, null);

        assertThat(first.modifiedAt()).isEqualTo("2026-03-01T12:00:00Z");
        assertThat(entry("a", "a", NOW.plusSeconds(30), first).modifiedAt()).isEqualTo(first.modifiedAt());
        assertThat(entry("b", "b", NOW, first).modifiedAt()).isEqualTo("2026-03-01T12:00:01Z");
        assertThat(entry("b", "b", NOW.plusSeconds(30), first).modifiedAt()).isEqualTo("2026-03-01T12:00:30Z");
    }

    @Test
    void aKeyIsForOneReleaseRequestAndViewOfTheData() {
        Rights admin = Rights.EVERYTHING;
        Other request = new Other("x");

        assertThat(List.of(
                        ResponseCache.key("1", admin, request),
                        ResponseCache.key("2", admin, request),
                        ResponseCache.key("1", admin, new Other("y")),
                        ResponseCache.key("1", admin.narrowedTo("shop"), request),
                        ResponseCache.key(
                                "1", new Rights(Role.BILLING, null, admin.projects(), Set.of(), admin.tier()), request),
                        ResponseCache.key(
                                "1",
                                new Rights(Role.ADMIN, null, admin.projects(), Set.of(HiddenData.COST), admin.tier()),
                                request)))
                .doesNotHaveDuplicates()
                .noneMatch(key -> key.startsWith("spanledger:answer:"));
    }

    private static <T> CacheEntry<T> entry(T value, String version, Instant now, CacheEntry<T> previous) {
        return CacheEntry.of(new Versioned<>(value, version), "revision", now, previous);
    }
}
