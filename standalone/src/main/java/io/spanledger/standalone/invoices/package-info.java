/** The command that imports providers' reports. */
@NullMarked
package io.spanledger.standalone.invoices;

import org.jspecify.annotations.NullMarked;
