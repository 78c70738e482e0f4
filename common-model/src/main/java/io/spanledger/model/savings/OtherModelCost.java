package io.spanledger.model.savings;

import io.spanledger.model.pricing.BillableCall;
import io.spanledger.model.pricing.Cost;
import io.spanledger.model.pricing.Doubt;
import io.spanledger.model.pricing.Pricer;
import io.spanledger.model.span.Label;
import io.spanledger.model.span.Labels;
import io.spanledger.model.usage.Usage;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Prices calls as if another model had served them, with the same tokens, tier and fees. */
public final class OtherModelCost {
    private final Labels names;
    private final Instant now;

    public OtherModelCost(String model, @Nullable String provider, Instant now) {
        names = Labels.NONE.with(Label.PROVIDER, provider).with(Label.REQUEST_MODEL, model);
        this.now = now;
    }

    public boolean hasPrice(Pricer pricer) {
        return pricer.cost(new BillableCall(names, now, Usage.of(1, 1), null)).doubt() != Doubt.NO_PRICE;
    }

    /** At the price of the call's time, or at today's if the model had none then. */
    public Cost of(BillableCall call, Pricer pricer) {
        Cost then = at(call.start(), call, pricer);
        return then.doubt() == Doubt.NO_PRICE ? at(now, call, pricer) : then;
    }

    private Cost at(Instant time, BillableCall call, Pricer pricer) {
        return pricer.cost(new BillableCall(names, time, call.failed(), call.usage(), null, call.factors()));
    }
}
