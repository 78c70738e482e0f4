/** Reads the settings, and checks them before a service starts. */
@NullMarked
package io.spanledger.runtime.settings;

import org.jspecify.annotations.NullMarked;
