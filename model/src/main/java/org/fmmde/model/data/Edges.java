package org.fmmde.model.data;

import java.io.Serializable;
import java.util.Map;

/**
 * How far an {@link InformationSet} reaches, without its values.
 *
 * @param date the month in which it was known
 * @param end the last period of its panel
 * @param last the last period in which each series has a value; a series with none is left out
 */
public record Edges(Period date, Period end, Map<String, Period> last) implements Serializable {}
