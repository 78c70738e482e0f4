/** What all subcommands share: their settings, and how they fail. */
@NullMarked
package io.spanledger.standalone.command;

import org.jspecify.annotations.NullMarked;
