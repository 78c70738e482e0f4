package io.spanledger.store.normalize;

import io.spanledger.model.privacy.Redaction;
import io.spanledger.model.span.OwnDimension;
import io.spanledger.model.wire.Item;
import io.spanledger.model.wire.MalformedRequest;
import java.util.List;

/** Makes a storable record of an item. One instance sees the items of a batch in their order. */
public interface Normalizer<R> {
    R normalize(Item item, long receivedAt, Redaction redaction, List<OwnDimension> dimensions, BatchContents contents)
            throws MalformedRequest;
}
