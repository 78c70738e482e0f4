/** How the facts that a bill rests on are stored in JSON columns. */
@NullMarked
package io.spanledger.store.billing;

import org.jspecify.annotations.NullMarked;
