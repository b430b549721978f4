/**
 * Configuration. Each {@code Key} gets a {@code Setting} from a {@code ConfigFile} or a flag, which
 * remembers its place for error messages. A mapping stays a tree of settings. {@code Settings} lays
 * a config over those that it extends, and {@code MethodSettings} parses those that decide the
 * numbers into a typed {@code Method}.
 */
package org.fmmde.pipeline.config;
