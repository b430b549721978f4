/**
 * The statistics, in plain Java. Read the packages in the order of the method: {@code data}, {@code
 * factor}, {@code forecast}, {@code evaluation}. The tuned loops are all in {@code kernel}.
 *
 * <p>These packages are internal to fmmde and may change in any release.
 */
package org.fmmde.model;
