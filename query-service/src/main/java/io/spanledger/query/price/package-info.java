/** The prices that operators set or import, the models that lack one, and re-pricing. */
@NullMarked
package io.spanledger.query.price;

import org.jspecify.annotations.NullMarked;
