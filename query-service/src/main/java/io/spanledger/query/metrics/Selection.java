package io.spanledger.query.metrics;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.text.Json;
import io.spanledger.query.request.Parameters;
import io.spanledger.query.request.TimeRange;
import io.spanledger.store.totals.CallFilter;
import io.spanledger.store.totals.Dimension;
import io.spanledger.store.totals.Interval;
import io.spanledger.store.totals.TimeWindow;
import io.spanledger.store.totals.Totals;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** The time range and the filters that every route here takes. */
record Selection(TimeRange range, Map<Dimension, List<String>> filters) {
    static Selection of(Parameters given) {
        return new Selection(given.range("from", "to"), Names.filters(given));
    }

    /** An open bound reaches as far as the ledger does, and at least to now. */
    CallFilter calls(Totals totals, List<Integer> projects) {
        Instant from = range.from();
        Instant to = range.to();
        if (from == null || to == null) {
            Instant now = Interval.MINUTE.ceil(Instant.now());
            TimeWindow extent =
                    totals.extent(projects).orElse(new TimeWindow(now, now)).widened(Interval.MINUTE);
            to = to != null ? to : Collections.max(List.of(now, extent.to(), requireNonNullElse(from, now)));
            from = from != null ? from : Collections.min(List.of(to, Interval.DAY.floor(extent.from())));
        }
        return new CallFilter(projects, new TimeWindow(from, to), Dimension.filter(filters));
    }

    static ObjectNode json(TimeWindow during) {
        return Json.object()
                .put("from", during.from().toString())
                .put("to", during.to().toString());
    }

    /** The members of a reply. */
    static ObjectNode reply(JsonNode data, TimeWindow during) {
        ObjectNode reply = Json.object().set("data", data);
        reply.putObject("meta").set("time_range", json(during));
        return reply;
    }
}
