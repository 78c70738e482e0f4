/** What could have been saved, and what calls would cost on another model. */
@NullMarked
package io.spanledger.model.savings;

import org.jspecify.annotations.NullMarked;
