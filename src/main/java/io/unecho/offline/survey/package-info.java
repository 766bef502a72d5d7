/**
 * Internal: looks through a whole recording for what its two signals share, when, and which way.
 */
@NullMarked
package io.unecho.offline.survey;

import org.jspecify.annotations.NullMarked;
