/** Internal: results as JSON, CSV and pages. */
@NullMarked
package io.unecho.report;

import org.jspecify.annotations.NullMarked;
