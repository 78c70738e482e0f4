/**
 * Generates the OpenAPI document from the routes and their records. A test writes it to {@code META-INF/openapi.yaml},
 * and the server serves that file.
 */
@NullMarked
package io.spanledger.query.openapi;

import org.jspecify.annotations.NullMarked;
