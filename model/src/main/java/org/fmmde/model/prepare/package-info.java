/**
 * What is done to each series before any model sees it, and undone afterwards. A {@code Profile}
 * holds what is estimated of a series: its {@code Coordinate} with its {@code Bounds}, its {@code
 * Habit}, its {@code Seasons} with their {@code CalendarEffects}, and the {@code Scale} of its
 * moves. A {@code PreparedSeries} is its values without those and without its abnormal {@code
 * Spells}. A {@code PreparedPanel} has all of a window's, and their common {@code Crises}.
 */
package org.fmmde.model.prepare;
