package io.spanledger.store.write;

import io.spanledger.model.span.Reporter;
import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Sql;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** For each of some calls, the stored descriptions that share a key with it and are nearest in time. */
final class CounterpartCandidates {
    /** A busy gateway has many calls with the same counts, and the traces of all candidates get locked and loaded. */
    private static final int MAX_FOR_EACH_CALL = 8;

    private final Map<Long, Map<Reporter, List<CallKeys>>> byKey = new HashMap<>();
    private final Map<CallKeys, List<CallKeys>> candidates = new HashMap<>();

    CounterpartCandidates(List<CallKeys> calls) {
        calls.forEach(call -> call.keys()
                .forEach(key -> byKey.computeIfAbsent(key, absent -> new EnumMap<>(Reporter.class))
                        .computeIfAbsent(call.reporter(), absent -> new ArrayList<>())
                        .add(call)));
    }

    /** Runs a query that takes the calls' {@code :keys}, and considers its rows. */
    void search(ProjectTransaction transaction, Sql query, Jdbc.Reader<CallKeys> reader) throws SQLException {
        Sql keys = Sql.of("SELECT unnest(:values::bigint[])").with("values", byKey.keySet());
        transaction.forEach(query.with("keys", keys), row -> consider(reader.read(row)));
    }

    /** Those of the calls that have a candidate, and those of the candidates. */
    Set<UUID> traces() {
        return candidates.entrySet().stream()
                .flatMap(call -> Stream.concat(Stream.of(call.getKey()), call.getValue().stream()))
                .map(CallKeys::traceId)
                .collect(Collectors.toSet());
    }

    private void consider(CallKeys stored) {
        for (long key : stored.keys()) {
            byKey.getOrDefault(key, Map.of()).forEach((reporter, sharing) -> {
                if (reporter != stored.reporter() || key == stored.response()) {
                    sharing.stream().filter(stored::mayMatch).forEach(call -> add(call, stored));
                }
            });
        }
    }

    private void add(CallKeys call, CallKeys stored) {
        List<CallKeys> nearest = candidates.computeIfAbsent(call, absent -> new ArrayList<>());
        if (!nearest.contains(stored)) {
            nearest.add(stored);
        }
        if (nearest.size() > MAX_FOR_EACH_CALL) {
            nearest.remove(Collections.max(
                    nearest,
                    Comparator.<CallKeys, Boolean>comparing(
                                    one -> one.response() == CallKeys.NONE || one.response() != call.response())
                            .thenComparing(one -> one.counts() != call.counts())
                            .thenComparing(call::distance)));
        }
    }
}
