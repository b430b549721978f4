/** Models that are weighted means of other models: each is a {@code Combination}. */
package org.fmmde.model.models.combination;
