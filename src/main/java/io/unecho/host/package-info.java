/** The user's desktop: its folders, its browser and its service manager. */
@NullMarked
package io.unecho.host;

import org.jspecify.annotations.NullMarked;
