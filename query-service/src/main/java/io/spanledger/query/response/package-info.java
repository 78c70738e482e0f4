/**
 * What use cases return.
 *
 * <p>A response is a record, written by {@link io.spanledger.query.response.ApiJson}. A {@code @Nullable} member is
 * written as null, or left out if it has {@code @JsonInclude(NON_NULL)}. {@code @JsonUnwrapped} includes the members of
 * another record, or none if that is null. A sealed interface is one of its records, and a {@code JsonNode} is a user's
 * own JSON.
 */
@NullMarked
package io.spanledger.query.response;

import org.jspecify.annotations.NullMarked;
