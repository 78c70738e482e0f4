/** The health route, which every service answers alike. */
@NullMarked
package io.spanledger.runtime.health;

import org.jspecify.annotations.NullMarked;
