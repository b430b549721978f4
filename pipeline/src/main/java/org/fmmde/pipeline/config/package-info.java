/**
 * Configuration: every {@code Key}, and the {@code Settings} that a YAML file and the flags give
 * them.
 */
package org.fmmde.pipeline.config;
