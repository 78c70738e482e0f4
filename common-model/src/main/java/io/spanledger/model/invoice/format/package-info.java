/** The formats of providers' reports, one class each. */
@NullMarked
package io.spanledger.model.invoice.format;

import org.jspecify.annotations.NullMarked;
