package io.spanledger.store.invoice;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.invoice.Charge;
import io.spanledger.model.invoice.Quantities;
import io.spanledger.model.invoice.Quantity;
import io.spanledger.model.invoice.ReportLine;
import io.spanledger.model.text.Json;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** The column {@code invoice_days.lines}. */
final class ReportLinesJson {
    private ReportLinesJson() {}

    static String write(List<ReportLine> lines) {
        ArrayNode json = Json.array();
        for (ReportLine line : lines) {
            ObjectNode entry = json.addObject()
                    .put("type", line.charge().type().name())
                    .put("name", line.charge().name())
                    .put("amount", line.amount())
                    .put("rounding", line.rounding())
                    .put("elsewhere", line.billedElsewhere());
            line.quantities().byKey().forEach(entry::put);
        }
        return Json.text(json);
    }

    static List<ReportLine> read(String json) {
        return Json.parseOrMissing(json)
                .valueStream()
                .map(ReportLinesJson::line)
                .toList();
    }

    private static ReportLine line(JsonNode entry) {
        Map<Quantity, Long> counts = new EnumMap<>(Quantity.class);
        for (Quantity quantity : Quantity.values()) {
            if (entry.has(quantity.key())) {
                counts.put(quantity, entry.path(quantity.key()).asLong());
            }
        }
        return new ReportLine(
                new Charge(
                        Charge.Type.valueOf(entry.path("type").asText()),
                        entry.path("name").asText()),
                entry.path("amount").decimalValue(),
                entry.path("rounding").decimalValue(),
                entry.path("elsewhere").decimalValue(),
                new Quantities(counts));
    }
}
