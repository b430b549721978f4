/**
 * One Beam transform for each stage of the method, in a package for each phase. A job's own stages
 * are in {@code study}, {@code outlook} or {@code montecarlo}, and the first two share {@code fit}.
 * What workers read and write is in {@code storage}. The steps that all stages are made of are
 * here, in {@code Stages}. The statistics are all in the model module.
 *
 * <p>These packages are internal to fmmde and may change in any release.
 */
package org.fmmde.transforms;
