/**
 * One Beam transform for each stage of the method, in a package for each phase. Every job starts in
 * {@code read} and {@code fit}, and goes on in {@code study}, {@code outlook} or {@code
 * montecarlo}. What workers read and write is in {@code storage}. The steps that all stages are
 * made of, {@code Stages} and {@code Fusable}, are here. The statistics are all in the model
 * module.
 *
 * <p>These packages are internal to fmmde and may change in any release.
 */
package org.fmmde.transforms;
