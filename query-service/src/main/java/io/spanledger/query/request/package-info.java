/**
 * How a use case declares its request.
 *
 * <p>A request is a record. Its components are its members, named in snake_case unless {@code @JsonNaming} or
 * {@code @JsonProperty} says otherwise, and described by {@code @Schema}. A member is required unless it is
 * {@code @Nullable}, has a {@link io.spanledger.query.request.Default}, or is a list, a map or a record, which are then
 * empty. {@code @JsonUnwrapped} includes the members of another record. Limits are Bean Validation constraints.
 *
 * <p>A member may be a {@code String}, a whole number, a {@code BigDecimal}, a boolean, an {@code Instant}, a
 * {@code UUID}, an enum, anything with a {@link io.spanledger.query.request.ParsedBy}, a record, a {@code JsonNode}, or a
 * list or map of those. An unknown member is an error, unless the record has {@code @JsonIgnoreProperties}.
 */
@NullMarked
package io.spanledger.query.request;

import org.jspecify.annotations.NullMarked;
