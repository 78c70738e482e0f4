/** Reads a JSON or CSV file, as providers write it or spreadsheets save it, into rows of named cells. */
@NullMarked
package io.spanledger.model.invoice.file;

import org.jspecify.annotations.NullMarked;
