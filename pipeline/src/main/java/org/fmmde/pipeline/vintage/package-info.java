/**
 * FRED-MD's vintages: their names, their {@code Publisher}, and the {@code VintageStore} that the
 * {@code Fetcher} fills.
 */
package org.fmmde.pipeline.vintage;
