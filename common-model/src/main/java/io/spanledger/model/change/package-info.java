/** Why a cost changed between two periods. */
@NullMarked
package io.spanledger.model.change;

import org.jspecify.annotations.NullMarked;
