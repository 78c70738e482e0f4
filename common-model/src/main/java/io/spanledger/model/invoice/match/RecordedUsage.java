package io.spanledger.model.invoice.match;

import io.spanledger.model.invoice.Charge;
import io.spanledger.model.invoice.Quantities;
import java.math.BigDecimal;
import java.time.LocalDate;

/** What the ledger has for one charge of one provider on one UTC day. */
public record RecordedUsage(
        LocalDate date,
        String provider,
        Charge charge,
        BigDecimal amount,
        Quantities quantities,
        long unpricedCalls,
        long estimatedCalls) {}
