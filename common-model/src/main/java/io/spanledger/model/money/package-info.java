/** Amounts of money, and the cost that an application reports. */
@NullMarked
package io.spanledger.model.money;

import org.jspecify.annotations.NullMarked;
