/**
 * Where a run's data comes from: its {@code DataSource}. FRED-MD's vintages are at the {@code
 * Publisher}, from which the {@code Fetcher} fills a {@code VintageStore}.
 */
package org.fmmde.pipeline.vintage;
