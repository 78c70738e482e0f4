/** Every field that can be read or filtered, declared once. */
@NullMarked
package io.spanledger.store.catalog;

import org.jspecify.annotations.NullMarked;
